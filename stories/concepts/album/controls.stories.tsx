import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { AlbumControls } from '@/concepts/album/cells/controls'
import { album } from '@/stories/support/catalogue'

export default {
  title: 'Album/Controls',
  component: AlbumControls,
  args: { model: album, deleteButton: <button className="button danger">Delete album</button> },
} satisfies Meta<typeof AlbumControls>

type Story = StoryObj<typeof AlbumControls>

export const ForTheCreator: Story = {}

export const ForAnotherMember: Story = {
  parameters: { cells: { context: { viewer: { id: 2, username: 'tom' } } } },
  play: ({ canvas }) => expect(canvas.queryByRole('button')).toBeNull(),
}
