import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { SWRConfig } from 'swr'
import { ReviewFeed } from '@/concepts/review/cells/feed'
import { ReviewPageRepresenter } from '@/concepts/review/representer'
import { album, review } from '@/stories/support/catalogue'
import { onePage } from '@/stories/support/pages'

export default {
  title: 'Review/Feed',
  component: ReviewFeed,
  args: { query: '' },
  // There is no API behind Storybook to follow.
  decorators: (Story) => (
    <SWRConfig value={{ isPaused: () => true }}>
      <Story />
    </SWRConfig>
  ),
} satisfies Meta<typeof ReviewFeed>

type Story = StoryObj<typeof ReviewFeed>

export const Latest: Story = {
  args: { initial: ReviewPageRepresenter.view(onePage([{ ...review, albumTitle: album.title }])) },
}

export const Empty: Story = { args: { initial: ReviewPageRepresenter.view(onePage([])) } }
