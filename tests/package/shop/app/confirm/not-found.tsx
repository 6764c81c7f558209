import Link from 'next/link'
import './dead-link.css'

export default function DeadLink() {
  return (
    <>
      <h1 className="dead-link">This link has been used</h1>
      <Link href="/login">Log in</Link>
    </>
  )
}
