import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { ChangePasswordForm, ForgotPasswordForm, ResetPasswordForm } from '@/concepts/account/cells/password'
import { ChangePassword } from '@/concepts/account/operations/change-password'
import { RequestReset, ResetPassword } from '@/concepts/account/operations/reset-password'
import { confirmed, mailedToken, withAccounts } from '@/stories/support/accounts'

export default { title: 'Account/Password', parameters: withAccounts } satisfies Meta

const flash = 'Password changed'

export const Change: StoryObj = {
  render: () => <ChangePasswordForm action={formAction(ChangePassword, { flash })} />,
}

export const Forgot: StoryObj = {
  render: () => <ForgotPasswordForm action={formAction(RequestReset, { flash: 'Check your mail' })} />,
}

export const Reset: StoryObj = {
  render: () => (
    <ResetPasswordForm
      action={formAction(ResetPassword, { flash, input: mailedToken(confirmed, 'reset') })}
    />
  ),
}
