import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { expect } from 'storybook/test'
import { ReviewList } from '@/concepts/review/cells/list'
import { Notice } from '@/concepts/application/cells/notice'
import { album, sampleServices, unreviewedAlbum } from '@/stories/support/catalogue'

export default { title: 'Review/List', component: ReviewList, args: { albumId: album.id } } satisfies Meta<
  typeof ReviewList
>

type Story = StoryObj<typeof ReviewList>

function reviewsThat(where: () => Promise<never>) {
  const services = sampleServices()
  return { cells: { services: () => ({ ...services, reviews: { ...services.reviews, where } }) } }
}

export const Reviews: Story = {}

export const Empty: Story = { args: { albumId: unreviewedAlbum.id } }

export const Failed: Story = {
  parameters: reviewsThat(() => Promise.reject(new Error('This story fails on purpose.'))),
  play: ({ canvas }) => expect(canvas.getByText(/could not be loaded/)).toBeVisible(),
}

/** The app waits for the reviews, since streamed content needs JavaScript. A `loading` view opts in. */
const Streamed = ReviewList.extend('review/streamed-list', {
  loading: () => <Notice>Loading reviews…</Notice>,
})

export const Loading: Story = {
  render: (props) => <Streamed {...props} />,
  parameters: reviewsThat(() => new Promise(() => {})),
  play: ({ canvas }) => expect(canvas.getByText('Loading reviews…')).toBeVisible(),
}
