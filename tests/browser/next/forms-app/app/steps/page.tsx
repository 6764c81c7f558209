import { Form, Steps } from 'cellway/ui'
import { connection } from 'next/server'
import { ListContract, stored } from '../trip-data'
import { saveList } from '../trips'

export const instant = false

export default async function StepsPage() {
  await connection()
  const form = await ListContract.form({ ...stored, owner: { name: '' } })
  const { title, owner, items, photo } = form.fields
  const steps = [
    { title: 'First', fields: [title] },
    { title: 'Second', fields: [items] },
    { title: 'Third', fields: [owner, photo] },
  ]
  return (
    <Form form={form} action={saveList}>
      <Steps of={steps} />
    </Form>
  )
}
