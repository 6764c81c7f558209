import { page } from 'cellway/next'
import { logIn } from '@/concepts/shop/actions'
import { NoteForm } from '@/concepts/shop/form'
import { Open } from '@/concepts/shop/operations'

export const instant = false

export default page(Open, ({ params }) => (
  <NoteForm name="Log in" action={logIn.bind(null, new URLSearchParams(String(params)).get('next') ?? '/')} />
))
