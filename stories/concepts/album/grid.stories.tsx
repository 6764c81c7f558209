import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { AlbumGrid } from '@/concepts/album/cells/grid'
import { albums } from '@/stories/support/catalogue'

export default { title: 'Album/Grid', component: AlbumGrid } satisfies Meta<typeof AlbumGrid>

type Story = StoryObj<typeof AlbumGrid>

export const Albums: Story = {
  args: { albums },
  play: ({ canvas }) => expect(canvas.getAllByRole('article')).toHaveLength(3),
}

export const Empty: Story = { args: { albums: [] } }
