import { cell, type FormAction } from 'cellway'
import { Field, Form, Submit } from 'cellway/ui'
import { Panel } from '@/concepts/application/cells/panel'
import { LogInContract } from '../contract'

export const LogInForm = cell('account/log-in', {
  load: (_props: { action: FormAction }, context) => LogInContract.form({}, context),
  show: ({ action }, { data: form }) => (
    <Panel
      title="Log in"
      footer={
        <>
          <p>
            New here? <a href="/signup">Sign up</a>
          </p>
          <a href="/password/forgot">Forgot your password?</a>
        </>
      }
    >
      <Form form={form} action={action}>
        <Field of={form.fields.email} autoComplete="username" />
        <Field of={form.fields.password} autoComplete="current-password" />
        <Submit>Log in</Submit>
      </Form>
    </Panel>
  ),
})
