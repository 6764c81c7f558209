import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { expect } from 'storybook/test'
import { ReviewForm } from '@/concepts/review/cells/form'
import { CreateReview } from '@/concepts/review/operations/create'
import { album } from '@/stories/support/catalogue'

export default {
  title: 'Review/Form',
  component: ReviewForm,
  args: {
    action: formAction(CreateReview, {
      bound: ['id'],
      redirect: ({ model }) => `/albums/${model.albumId}`,
    }).bind(null, album.id),
  },
} satisfies Meta<typeof ReviewForm>

type Story = StoryObj<typeof ReviewForm>

export const Blank: Story = { globals: { viewer: 'guest' } }

export const Refused: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.type(await canvas.findByLabelText('Review'), 'No stars yet.')
    await userEvent.click(canvas.getByRole('button', { name: 'Post review' }))
    await expect(await canvas.findByRole('link', { name: "Rating can't be blank" })).toBeVisible()
    await expect(canvas.getByLabelText('Review')).toHaveValue('No stars yet.')
  },
}

export const Posted: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('radio', { name: '5' }))
    await userEvent.type(canvas.getByLabelText('Review'), 'Lovely.')
    await userEvent.click(canvas.getByRole('button', { name: 'Post review' }))
    await expect(await canvas.findByText('Review created')).toBeVisible()
    const report = canvas.getByRole('complementary', { name: 'What the operation did' })
    await expect(report).toHaveTextContent(/contract\.persist success.*Redirects to \/albums\/1/)
  },
}

let answer = () => {}

export const Sending: Story = {
  args: { action: () => new Promise((resolve) => (answer = () => resolve({}))) },
  // React ends all pending actions together, so one that never ends would hold up the forms of later stories.
  beforeEach: () => () => answer(),
  async play({ canvas, userEvent }) {
    await userEvent.type(await canvas.findByLabelText('Review'), 'Still on its way.')
    await userEvent.click(canvas.getByRole('button', { name: 'Post review' }))
    await expect(await canvas.findByRole('button', { name: 'Posting…' })).toBeVisible()
  },
}
