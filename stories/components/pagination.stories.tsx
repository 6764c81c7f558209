import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { Pagination } from 'cellway/ui'
import { expect } from 'storybook/test'
import { findSongs } from '@/stories/support/pages'

export default { title: 'Components/Pagination', component: Pagination } satisfies Meta<typeof Pagination>

type Story = StoryObj<typeof Pagination>

export const First: Story = { args: { of: await findSongs('') } }

export const Middle: Story = {
  args: { of: await findSongs('title=etude&page=10') },
  play: ({ canvas }) => expect(canvas.getByText('Next')).toHaveAttribute('href', '?title=etude&page=11'),
}

export const Translated: Story = {
  args: { ...Middle.args, labels: { pages: 'Seiten', page: 'Seite', previous: 'Zurück', next: 'Weiter' } },
}
