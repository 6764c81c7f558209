import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { AlbumRating } from '@/concepts/album/cells/rating'
import { album } from '@/stories/support/catalogue'

export default { title: 'Album/Rating', component: AlbumRating, args: { albumId: album.id } } satisfies Meta<
  typeof AlbumRating
>

type Story = StoryObj<typeof AlbumRating>

export const Reviewed: Story = {
  play: ({ canvas }) => expect(canvas.getByText(/4.5 from 2 reviews/)).toBeVisible(),
}

export const Short: Story = { args: { view: 'short' } }
