import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { getRouter } from '@storybook/nextjs-vite/navigation.mock'
import { SearchForm } from 'cellway/ui'
import { expect, waitFor } from 'storybook/test'

export default {
  title: 'Components/Search form',
  component: SearchForm,
  args: { of: { query: 'sort=-year&page=3' }, name: 'title', label: 'Search songs' },
} satisfies Meta<typeof SearchForm>

type Story = StoryObj<typeof SearchForm>

export const Plain: Story = {}

export const WithChoices: Story = {
  args: { choices: { genre: { label: 'Genre', any: 'All genres', options: ['Folk', 'Jazz'] } } },
}

export const AsYouType: Story = {
  args: { live: true },
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByRole('searchbox'), 'tide')
    await waitFor(() =>
      expect(getRouter().replace).toHaveBeenCalledWith('?title=tide&sort=-year', { scroll: false }),
    )
  },
}
