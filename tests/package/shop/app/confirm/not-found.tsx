import Link from 'next/link'
import styles from './dead-link.module.css'

export default function DeadLink() {
  return (
    <>
      <h1 className={styles.title}>This link has been used</h1>
      <Link href="/login">Log in</Link>
    </>
  )
}
