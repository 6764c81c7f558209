import { DeadLink } from '@/concepts/account/cells/dead-link'

export const metadata = { title: 'Link not found' }

export default function NotFound() {
  return <DeadLink />
}
