import { cell, type Page, slot } from 'cellway'
import type { ReactNode } from 'react'
import { counted } from '../words'
import styles from './list-page.module.css'
import { Notice } from './notice'

interface Props {
  title: string
  /** What is listed, in the singular. */
  noun: string
  /** The list's address without a query. */
  path: string
  page: Omit<Page, 'items'>
  children: ReactNode
}

/** The frame of every list: its heading, its count, and what to say when there is nothing to show. */
export const ListPage = cell('application/list-page', {
  helpers: ({ page }: Props) => ({ isFiltered: Object.keys(page.filters).length > 0 }),
  slots: { action: slot.one(), search: slot.one(), sorts: slot.one(), footer: slot.one() },
  show: ({ title, noun, path, page, children }, { helpers: { isFiltered }, slots }) => (
    <div className={styles.page}>
      <header className={styles.header}>
        <h1>{title}</h1>
        {slots.action}
      </header>
      {slots.search}
      <div className={styles.summary}>
        <p>
          <span role="status">{counted(page.totalCount, noun) + (isFiltered ? ' found' : '')}</span>
          {isFiltered && <a href={path}>Show all</a>}
        </p>
        {slots.sorts && (
          <nav className={styles.sorts} aria-label="Sort by">
            {slots.sorts}
          </nav>
        )}
      </div>
      {page.totalCount === 0 ? (
        <Notice>{isFiltered ? `No ${noun} matches your search.` : `No ${noun}s yet.`}</Notice>
      ) : page.currentPage > page.totalPages ? (
        <Notice>The list ends before this page.</Notice>
      ) : (
        children
      )}
      {slots.footer}
    </div>
  ),
})
