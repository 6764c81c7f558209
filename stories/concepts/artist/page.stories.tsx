import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { ArtistPage } from '@/concepts/artist/cells/page'
import { artist, newcomer } from '@/stories/support/catalogue'

export default { title: 'Artist/Page', component: ArtistPage } satisfies Meta<typeof ArtistPage>

type Story = StoryObj<typeof ArtistPage>

export const WithAlbums: Story = { args: { model: artist } }

export const WithoutAlbums: Story = { args: { model: newcomer } }
