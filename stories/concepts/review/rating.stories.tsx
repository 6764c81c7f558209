import type { Meta, StoryObj } from '@storybook/nextjs-vite'

import { Rating } from '@/concepts/review/cells/rating'

export default {
  title: 'Review/Rating',
  component: Rating,
  args: { model: { stars: 4.3, count: 12 } },
} satisfies Meta<typeof Rating>

type Story = StoryObj<typeof Rating>

export const Full: Story = {}

export const Short: Story = { args: { view: 'short' } }
