import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { AlbumList } from '@/concepts/album/cells/list'
import { albums } from '@/stories/support/catalogue'
import { onePage } from '@/stories/support/pages'

export default { title: 'Album/List', component: AlbumList } satisfies Meta<typeof AlbumList>

type Story = StoryObj<typeof AlbumList>

export const FirstPage: Story = {
  args: { model: onePage(albums, { sort: 'title', nextPage: 2, totalPages: 12, totalCount: 35 }) },
  play: ({ canvas }) => expect(canvas.getByRole('option', { name: 'Indie Rock' })).toBeInTheDocument(),
}

export const NoMatch: Story = {
  args: { model: onePage([], { filters: { title: 'polka' }, query: 'title=polka' }) },
}

export const Empty: Story = { args: { model: onePage([]) } }
