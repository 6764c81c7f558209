import { page } from 'cellway/next'
import { Confirm } from '@/concepts/shop/operations'

export const instant = false

export default page(Confirm, () => <h1>Confirmed</h1>)
