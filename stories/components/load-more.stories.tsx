import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { LoadMore } from 'cellway/client'
import { expect } from 'storybook/test'
import { findSongs } from '@/stories/support/pages'

const load = async (query: string) =>
  (await findSongs(query)).items.map(({ id, title }) => <li key={id}>{title}</li>)

const firstPage = { ...(await findSongs('')), items: undefined }

export default {
  title: 'Components/Load more',
  component: LoadMore,
  args: { of: firstPage, as: 'ul', load, children: await load('') },
} satisfies Meta<typeof LoadMore>

type Story = StoryObj<typeof LoadMore>

export const Growing: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('Load more'))
    await expect(await canvas.findByText('Étude no. 6')).toBeVisible()
  },
}

export const Failing: Story = {
  args: { of: firstPage, load: () => Promise.reject(new Error('This story fails on purpose.')) },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByText('Load more'))
    await expect(await canvas.findByRole('alert')).toBeVisible()
  },
}
