import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { NoticePage } from '@/concepts/application/cells/notice'

export default { title: 'Application/Notice', component: NoticePage } satisfies Meta<typeof NoticePage>

type Story = StoryObj<typeof NoticePage>

export const NotFound: Story = {
  args: {
    title: 'Page not found',
    text: 'There is nothing at this address.',
    children: <a href="/albums">Browse albums</a>,
  },
}
