import type { FormAction } from 'cellway'
import { Field, Form, Submit } from 'cellway/ui'
import { NoteContract } from './operations'

export async function NoteForm({ action, name = 'Send' }: { action: FormAction; name?: string }) {
  const form = await NoteContract.form()
  return (
    <Form form={form} action={action}>
      <Field of={form.fields.note} />
      <Submit>{name}</Submit>
    </Form>
  )
}
