import Link from 'next/link'
import { page } from 'cellway/next'
import { restock, restockAndExpire } from '@/concepts/shop/actions'
import { NoteForm } from '@/concepts/shop/form'
import { Open } from '@/concepts/shop/operations'

export const instant = false

export default page(Open, ({ params }) => (
  <>
    <NoteForm action={String(params).includes('expire') ? restockAndExpire : restock} />
    <Link href="/stock" prefetch>
      Cached stock
    </Link>
    <Link href="/stock/live" prefetch>
      Live stock
    </Link>
  </>
))
