import { Field, Form, Submit, Tags, When } from 'cellway/ui'
import { connection } from 'next/server'
import { trip, TripContract } from '@/stories/support/trips'
import { editTrip } from '../trips'

export const instant = false

export default async function Places() {
  await connection()
  const form = await TripContract.form(trip)
  const { title, country, city, guide, insured, insurer, tags } = form.fields
  return (
    <Form form={form} action={editTrip}>
      {[title, country, city, guide, insured].map((view) => (
        <Field key={view.name} of={view} />
      ))}
      <When of={insured} is>
        <Field of={insurer} />
      </When>
      <Tags of={tags} />
      <Submit />
    </Form>
  )
}
