import { cell, type FormAction } from 'cellway'
import { Field, Form, Submit } from 'cellway/ui'
import { Panel } from '@/concepts/application/cells/panel'
import { ProfileContract } from '../contract'
import { isInvited } from '../policy'
import type { Account } from '../table'

interface Props {
  model: Pick<Account, 'email' | 'username'>
  action: FormAction
}

const Invitation = cell('account/invitation', {
  load: (_props: Props, context) => ProfileContract.form({}, context),
  show: ({ model, action }, { data: form }) => (
    <Panel title="Accept your invitation" intro={`Choose a username and a password for ${model.email}.`}>
      <Form form={form} action={action}>
        <Field of={form.fields.username} autoComplete="username" />
        <Field of={form.fields.password} autoComplete="new-password" />
        <Field of={form.fields.passwordConfirmation} autoComplete="new-password" />
        <Submit>Create my account</Submit>
      </Form>
    </Panel>
  ),
})

export const Confirmation = cell('account/confirmation', {
  builds: ({ model }: Props) => isInvited(model) && Invitation,
  show: ({ model, action }) => (
    <Panel
      title="Confirm your account"
      intro={`Confirm that you signed up as ${model.username}, with ${model.email}.`}
    >
      <Form action={action}>
        <Submit>Confirm</Submit>
      </Form>
    </Panel>
  ),
})
