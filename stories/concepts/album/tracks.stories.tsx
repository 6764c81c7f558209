import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { TrackList } from '@/concepts/album/cells/tracks'
import { album } from '@/stories/support/catalogue'

export default { title: 'Album/Tracks', component: TrackList, args: { tracks: album.tracks } } satisfies Meta<
  typeof TrackList
>

type Story = StoryObj<typeof TrackList>

export const Tracks: Story = {}

export const OnAPhone: Story = {
  globals: { variant: 'phone' },
  play: ({ canvas }) => expect(canvas.queryByText(/Nell Harrow/)).toBeNull(),
}

export const Empty: Story = { args: { tracks: [] } }
