import type { ReactNode } from 'react'
import styles from './panel.module.css'

interface Props {
  title: string
  intro?: ReactNode
  /** Where else to go from here. */
  footer?: ReactNode
  children?: ReactNode
}

/** The narrow card for a page that is one short form. */
export function Panel({ title, intro, footer, children }: Props) {
  return (
    <section className={styles.panel}>
      <header>
        <h1>{title}</h1>
        {intro && <p>{intro}</p>}
      </header>
      {children}
      {footer && <footer>{footer}</footer>}
    </section>
  )
}
