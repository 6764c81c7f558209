import { Form } from 'cellway/ui'
import { saveMenu } from '../actions'
import { MenuContract } from '../contract'

export default async function Nested() {
  return <Form form={await MenuContract.form()} action={saveMenu} warnUnsaved />
}
