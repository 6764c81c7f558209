import { page } from 'cellway/next'
import { thank } from '@/concepts/shop/actions'
import { NoteForm } from '@/concepts/shop/form'
import { Open } from '@/concepts/shop/operations'

export const instant = false

export default page(Open, () => <NoteForm action={thank} />)
