import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { expect } from 'storybook/test'
import { SignUpForm } from '@/concepts/account/cells/sign-up'
import { SignUp } from '@/concepts/account/operations/sign-up'
import { PASSWORD, withAccounts } from '@/stories/support/accounts'

export default {
  title: 'Account/Sign up',
  component: SignUpForm,
  args: { action: formAction(SignUp, { flash: 'Check your mail' }) },
  parameters: withAccounts,
} satisfies Meta<typeof SignUpForm>

type Story = StoryObj<typeof SignUpForm>

export const Empty: Story = {}

export const Refused: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByLabelText('E-mail'), 'ada@example.com')
    await userEvent.type(canvas.getByLabelText('Username'), 'Nell')
    await userEvent.type(canvas.getByLabelText('Password'), PASSWORD)
    await userEvent.type(canvas.getByLabelText('Password again'), PASSWORD)
    await userEvent.click(canvas.getByRole('button', { name: 'Sign up' }))
    await expect(await canvas.findAllByText(/is already taken/)).not.toHaveLength(0)
  },
}
