import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { ReviewItem } from '@/concepts/review/cells/item'
import { review } from '@/stories/support/catalogue'

export default {
  title: 'Review/Item',
  component: ReviewItem,
  args: { model: review },
  render: (props) => (
    <ul style={{ padding: 0, listStyle: 'none' }}>
      <ReviewItem {...props} />
    </ul>
  ),
} satisfies Meta<typeof ReviewItem>

type Story = StoryObj<typeof ReviewItem>

export const Review: Story = {}

export const InGerman: Story = { globals: { locale: 'de' } }
