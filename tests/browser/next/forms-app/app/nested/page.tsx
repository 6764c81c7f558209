import { Form } from 'cellway/ui'
import { connection } from 'next/server'
import { saveMenu } from '../actions'
import { MenuContract } from '../contract'

export const instant = false

export default async function Nested() {
  await connection()
  return <Form form={await MenuContract.form()} action={saveMenu} warnUnsaved />
}
