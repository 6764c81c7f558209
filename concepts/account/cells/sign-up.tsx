import { cell, type FormAction } from 'cellway'
import { Field, Form, Submit } from 'cellway/ui'
import { Panel } from '@/concepts/application/cells/panel'
import { SignUpContract } from '../contract'

export const SignUpForm = cell('account/sign-up', {
  load: (_props: { action: FormAction }, context) => SignUpContract.form({}, context),
  show: ({ action }, { data: form }) => (
    <Panel
      title="Sign up"
      intro="Members add and edit albums. Reviews are open to everyone."
      footer={
        <p>
          Already a member? <a href="/login">Log in</a>
        </p>
      }
    >
      <Form form={form} action={action}>
        <Field of={form.fields.email} autoComplete="email" />
        <Field of={form.fields.username} autoComplete="username" />
        <Field of={form.fields.password} autoComplete="new-password" />
        <Field of={form.fields.passwordConfirmation} autoComplete="new-password" />
        <Submit>Sign up</Submit>
      </Form>
    </Panel>
  ),
})
