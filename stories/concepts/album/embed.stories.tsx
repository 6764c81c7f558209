import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { AlbumEmbed } from '@/concepts/album/cells/embed'
import { album } from '@/stories/support/catalogue'

export default { title: 'Album/Embed', component: AlbumEmbed } satisfies Meta<typeof AlbumEmbed>

type Story = StoryObj<typeof AlbumEmbed>

export const Embed: Story = { args: { model: album } }
