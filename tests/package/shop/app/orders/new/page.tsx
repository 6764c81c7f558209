import { page } from 'cellway/next'
import { order } from '@/concepts/shop/actions'
import { NoteForm } from '@/concepts/shop/form'
import { Open } from '@/concepts/shop/operations'

export const instant = false

export default page(Open, ({ params }) => (
  <NoteForm action={order.bind(null, new URLSearchParams(String(params)).get('to') ?? '/')} />
))
