import type { ReactNode } from 'react'
import styles from './notice.module.css'

/** A plain component, since Next's error pages run in the browser, where cells do not. */
export function NoticePage({ title, text, children }: { title: string; text: string; children: ReactNode }) {
  return (
    <div className={styles.page}>
      <h1>{title}</h1>
      <p>{text}</p>
      <div className={styles.actions}>{children}</div>
    </div>
  )
}

/** Stands where content would be, when there is none or it failed. */
export function Notice({ children }: { children: ReactNode }) {
  return <p className={styles.notice}>{children}</p>
}
