import { Form } from 'cellway/ui'
import { cookies } from 'next/headers'
import { notFound, redirect } from 'next/navigation'
import { saveMenu } from '../actions'
import { MenuContract } from '../contract'

export const instant = false

/** A page that stops showing its form, in the way that a cookie says. */
export default async function Fragile() {
  const fault = (await cookies()).get('fault')?.value
  if (fault === 'down') throw new Error('The database is down.')
  if (fault === 'gone') notFound()
  if (fault === 'guest') redirect('/login')
  return <Form form={await MenuContract.form()} action={saveMenu} />
}
