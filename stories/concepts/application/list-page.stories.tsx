import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { ListPage } from '@/concepts/application/cells/list-page'
import { findSongs } from '@/stories/support/pages'

export default {
  title: 'Application/List page',
  component: ListPage,
  args: { title: 'Songs', noun: 'song', path: '/songs', children: <p>The songs go here.</p> },
} satisfies Meta<typeof ListPage>

type Story = StoryObj<typeof ListPage>

export const Filtered: Story = { args: { page: await findSongs('title=no.+1') } }
export const PastTheEnd: Story = { args: { page: await findSongs('page=99') } }
