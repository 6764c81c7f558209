import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { ArtistCard } from '@/concepts/artist/cells/card'
import { artist, newcomer } from '@/stories/support/catalogue'
import { narrow } from '@/stories/support/decorators'

export default { title: 'Artist/Card', component: ArtistCard, decorators: [narrow] } satisfies Meta<
  typeof ArtistCard
>

type Story = StoryObj<typeof ArtistCard>

export const WithAlbums: Story = { args: { model: artist } }

export const WithoutAlbums: Story = { args: { model: newcomer } }
