import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { AlbumCover } from '@/concepts/album/cells/cover'
import { album } from '@/stories/support/catalogue'
import { narrow } from '@/stories/support/decorators'

export default { title: 'Album/Cover', component: AlbumCover, decorators: [narrow] } satisfies Meta<
  typeof AlbumCover
>

type Story = StoryObj<typeof AlbumCover>

export const Generated: Story = { args: { model: album } }
