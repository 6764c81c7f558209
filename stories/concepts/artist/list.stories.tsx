import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { fn } from 'storybook/test'
import { ArtistList } from '@/concepts/artist/cells/list'
import { artist, newcomer, variousArtists } from '@/stories/support/catalogue'
import { onePage } from '@/stories/support/pages'

export default {
  title: 'Artist/List',
  component: ArtistList,
  args: { loadMore: fn(async () => null) },
} satisfies Meta<typeof ArtistList>

type Story = StoryObj<typeof ArtistList>

export const FirstPage: Story = {
  args: {
    model: onePage([newcomer, artist, variousArtists], {
      sort: 'name',
      nextPage: 2,
      totalPages: 2,
      totalCount: 5,
    }),
  },
}

export const Empty: Story = { args: { model: onePage([]) } }
