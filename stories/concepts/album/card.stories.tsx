import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { AlbumCard } from '@/concepts/album/cells/card'
import { album, artist, compilation, unreviewedAlbum, variousArtists } from '@/stories/support/catalogue'
import { narrow } from '@/stories/support/decorators'

export default {
  title: 'Album/Card',
  component: AlbumCard,
  args: { model: album, artist },
  decorators: [narrow],
} satisfies Meta<typeof AlbumCard>

type Story = StoryObj<typeof AlbumCard>

export const Reviewed: Story = {
  play: ({ canvas }) => expect(canvas.getByText('4.5')).toBeVisible(),
}

export const Unreviewed: Story = { args: { model: unreviewedAlbum } }

/** A builder picks another cell. */
export const Compilation: Story = {
  args: { model: compilation, artist: variousArtists },
  play: ({ canvas }) => expect(canvas.getByText('Compilation')).toBeVisible(),
}
