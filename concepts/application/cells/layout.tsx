import { cell, slot } from 'cellway'
import type { ReactNode } from 'react'
import styles from './layout.module.css'

const NavLink = ({ href, label }: { href: string; label: string }) => <a href={href}>{label}</a>

export const AppLayout = cell('application/layout', {
  slots: {
    links: slot.many({
      of: NavLink,
      default: [
        { href: '/albums', label: 'Albums' },
        { href: '/artists', label: 'Artists' },
        { href: '/reviews', label: 'Reviews' },
      ],
    }),
    account: slot.one(),
  },
  show: ({ children }: { children: ReactNode }, { slots }) => (
    <div className={styles.frame}>
      <header className={styles.header}>
        <a className={styles.skip} href="#content">
          Skip to content
        </a>
        <a className={styles.brand} href="/albums">
          <svg viewBox="0 0 32 32" aria-hidden="true">
            <circle cx="16" cy="16" r="16" fill="currentColor" />
            <circle cx="16" cy="16" r="6" fill="var(--accent)" />
            <circle cx="16" cy="16" r="1.5" fill="var(--paper)" />
          </svg>
          Liner Notes
        </a>
        <nav className={styles.links} aria-label="Main">
          {slots.links}
        </nav>
        <div className={styles.account}>{slots.account}</div>
      </header>
      <main id="content" className={styles.content}>
        {children}
      </main>
      <footer className={styles.footer}>A music catalogue, built with Cellway.</footer>
    </div>
  ),
})
