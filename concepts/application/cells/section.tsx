import { cell, slot } from 'cellway'
import { useId, type ReactNode } from 'react'
import styles from './section.module.css'

export const Section = cell('application/section', {
  slots: { note: slot.one() },
  show: function Section({ title, children }: { title: string; children: ReactNode }, { slots }) {
    const id = useId()
    return (
      <section className={styles.section} aria-labelledby={id}>
        <header className={styles.header}>
          <h2 id={id}>{title}</h2>
          {slots.note && <p className={styles.note}>{slots.note}</p>}
        </header>
        {children}
      </section>
    )
  },
})
