import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { Live } from 'cellway/client'
import { expect } from 'storybook/test'

export default { title: 'Components/Live', component: Live } satisfies Meta<typeof Live>

export const EverySecond: StoryObj<typeof Live> = {
  args: {
    refreshInterval: 1_000,
    load: async () => <p>Refreshed at {new Date().toLocaleTimeString('en')}</p>,
    children: <p>As the server rendered it</p>,
  },
  play: async ({ canvas }) =>
    expect(await canvas.findByText(/Refreshed/, {}, { timeout: 15_000 })).toBeVisible(),
}
