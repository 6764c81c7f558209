import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { AppLayout } from '@/concepts/application/cells/layout'
import { ArtistPage } from '@/concepts/artist/cells/page'
import { artist } from '@/stories/support/catalogue'

export default {
  title: 'Application/Layout',
  component: AppLayout,
  args: { children: <h1>Albums</h1> },
  parameters: { layout: 'fullscreen' },
} satisfies Meta<typeof AppLayout>

type Story = StoryObj<typeof AppLayout>

export const Default: Story = {}

export const WithOtherLinks: Story = { args: { links: [{ href: '/charts', label: 'Charts' }] } }

/** Any cell takes a layout at the call. */
export const AroundACell: Story = { render: () => <ArtistPage model={artist} layout={AppLayout} /> }
