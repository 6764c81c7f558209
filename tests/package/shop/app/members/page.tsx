import { page } from 'cellway/next'
import { isMember } from '@/concepts/shop/member'
import { Open } from '@/concepts/shop/operations'

export const instant = false

export default page(Open, () => <h1>Members</h1>, { authenticate: isMember })
