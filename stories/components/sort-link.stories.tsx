import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { SortLink } from 'cellway/ui'

export default {
  title: 'Components/Sort link',
  component: SortLink,
  args: { by: 'title', children: 'Title' },
} satisfies Meta<typeof SortLink>

type Story = StoryObj<typeof SortLink>

export const Unsorted: Story = { args: { of: { sort: '', query: '' } } }
export const Ascending: Story = { args: { of: { sort: 'title', query: 'sort=title' } } }
export const Descending: Story = { args: { of: { sort: '-title', query: 'sort=-title' } } }
