import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { ReviewList } from '@/concepts/review/cells/list'
import { Notice } from '@/concepts/application/cells/notice'
import { album } from '@/stories/support/catalogue'

export default { title: 'Review/List', component: ReviewList, args: { albumId: album.id } } satisfies Meta<
  typeof ReviewList
>

type Story = StoryObj<typeof ReviewList>

export const Reviews: Story = {}

export const Empty: Story = { parameters: { cells: { state: 'empty' } } }

export const Failed: Story = {
  parameters: { cells: { state: 'failure' } },
  play: ({ canvas }) => expect(canvas.getByText(/could not be loaded/)).toBeVisible(),
}

const Streamed = ReviewList.extend('review/streamed-list', {
  loading: () => <Notice>Loading reviews…</Notice>,
})

/** The app waits for the reviews, since streamed content needs JavaScript. A `loading` view opts in. */
export const Loading: Story = {
  render: (props) => <Streamed {...props} />,
  parameters: { cells: { state: 'loading' } },
}
