import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { expect } from 'storybook/test'
import { Confirmation } from '@/concepts/account/cells/confirmation'
import { ConfirmAccount } from '@/concepts/account/operations/confirm'
import type { Account } from '@/concepts/account/table'
import { invited, mailedToken, PASSWORD, signedUp, withAccounts } from '@/stories/support/accounts'

const argsFor = (model: Account) => ({
  model,
  action: formAction(ConfirmAccount, {
    input: mailedToken(model, 'confirm'),
    flash: 'Your account is ready',
  }),
})

export default {
  title: 'Account/Confirmation',
  component: Confirmation,
  args: argsFor(signedUp),
  parameters: withAccounts,
} satisfies Meta<typeof Confirmation>

type Story = StoryObj<typeof Confirmation>

export const SignedUp: Story = {}

export const Invited: Story = { args: argsFor(invited) }

export const InvitationAccepted: Story = {
  ...Invited,
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByLabelText('Username'), 'odile')
    await userEvent.type(canvas.getByLabelText('Password'), PASSWORD)
    await userEvent.type(canvas.getByLabelText('Password again'), PASSWORD)
    await userEvent.click(canvas.getByRole('button', { name: 'Create my account' }))
    await expect(await canvas.findAllByText(/Your account is ready/)).not.toHaveLength(0)
  },
}
