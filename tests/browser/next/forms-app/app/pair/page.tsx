import { Form } from 'cellway/ui'
import { saveNote } from '../actions'
import { NoteContract } from '../contract'

export default async function Pair() {
  const form = await NoteContract.form()
  return ['First', 'Second'].map((name) => (
    <Form key={name} aria-label={name} form={form} action={saveNote} />
  ))
}
