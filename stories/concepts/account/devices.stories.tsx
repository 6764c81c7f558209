import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction, memoryDatabase, memoryRepository } from 'cellway'
import { expect } from 'storybook/test'
import { Devices } from '@/concepts/account/cells/devices'
import { LogOutElsewhere } from '@/concepts/account/operations/log-out-elsewhere'
import type { Token } from '@/concepts/account/table'
import { memoryServices } from '@/concepts/application/memory'
import { confirmed } from '@/stories/support/accounts'

const session = (id: number): Token => ({
  id,
  accountId: confirmed.id,
  purpose: 'session',
  digest: String(id),
  passwordDigest: '',
  expiresAt: new Date(Date.UTC(2100, 0, 1)),
})

export default {
  title: 'Account/Devices',
  component: Devices,
  args: { logOutElsewhere: formAction(LogOutElsewhere, { flash: ({ count }) => `Logged out of ${count}` }) },
} satisfies Meta<typeof Devices>

type Story = StoryObj<typeof Devices>

export const OnlyThis: Story = {}

export const Several: Story = {
  parameters: {
    cells: {
      services: () => ({
        ...memoryServices(),
        tokens: memoryRepository(memoryDatabase(), { name: 'token', rows: [session(1), session(2)] }),
      }),
    },
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: 'Log out everywhere else' }))
    await expect(await canvas.findByText('Logged out of 2')).toBeVisible()
  },
}
