import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { expect } from 'storybook/test'
import { LogInForm } from '@/concepts/account/cells/log-in'
import { LogIn } from '@/concepts/account/operations/log-in'
import { PASSWORD, withAccounts } from '@/stories/support/accounts'

export default {
  title: 'Account/Log in',
  component: LogInForm,
  args: { action: formAction(LogIn, { flash: 'Welcome back' }) },
  parameters: withAccounts,
} satisfies Meta<typeof LogInForm>

type Story = StoryObj<typeof LogInForm>

export const Empty: Story = {}

export const Accepted: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByLabelText('E-mail or username'), 'nell')
    await userEvent.type(canvas.getByLabelText('Password'), PASSWORD)
    await userEvent.click(canvas.getByRole('button', { name: 'Log in' }))
    await expect(await canvas.findAllByText(/Welcome back/)).not.toHaveLength(0)
  },
}

export const Unconfirmed: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByLabelText('E-mail or username'), 'tom')
    await userEvent.type(canvas.getByLabelText('Password'), PASSWORD)
    await userEvent.click(canvas.getByRole('button', { name: 'Log in' }))
    await expect(await canvas.findAllByText(/Confirm your account first/)).not.toHaveLength(0)
  },
}
