import { cell, type FormAction } from 'cellway'
import { Field, Form, Submit } from 'cellway/ui'
import { Panel } from '@/concepts/application/cells/panel'
import { ChangePasswordContract, EmailContract, NewPasswordContract } from '../contract'

type Props = { action: FormAction }

export const ForgotPasswordForm = cell('account/forgot-password', {
  load: (_props: Props, context) => EmailContract.form({}, context),
  show: ({ action }, { data: form }) => (
    <Panel
      title="Forgot your password?"
      intro="We will mail you a link to choose a new one."
      footer={<a href="/login">Back to logging in</a>}
    >
      <Form form={form} action={action}>
        <Field of={form.fields.email} autoComplete="email" />
        <Submit>Send the link</Submit>
      </Form>
    </Panel>
  ),
})

export const ResetPasswordForm = cell('account/reset-password', {
  load: (_props: Props, context) => NewPasswordContract.form({}, context),
  show: ({ action }, { data: form }) => (
    <Panel title="Choose a new password" intro="This logs you out on every other device.">
      <Form form={form} action={action}>
        <Field of={form.fields.password} autoComplete="new-password" />
        <Field of={form.fields.passwordConfirmation} autoComplete="new-password" />
        <Submit>Save password</Submit>
      </Form>
    </Panel>
  ),
})

export const ChangePasswordForm = cell('account/change-password', {
  load: (_props: Props, context) => ChangePasswordContract.form({}, context),
  show: ({ action }, { data: form }) => (
    <Panel title="Change your password" intro="This logs you out on every other device.">
      <Form form={form} action={action}>
        <Field of={form.fields.currentPassword} autoComplete="current-password" />
        <Field of={form.fields.password} label="New password" autoComplete="new-password" />
        <Field of={form.fields.passwordConfirmation} label="New password again" autoComplete="new-password" />
        <Submit>Change password</Submit>
      </Form>
    </Panel>
  ),
})
