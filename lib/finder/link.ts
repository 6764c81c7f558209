import type { Page } from './page.ts'

/** A relative address for the same list with some parameters changed. Any change starts again at page 1. */
export function linkTo(
  { query, filters = {} }: Pick<Page, 'query'> & Partial<Pick<Page, 'filters'>>,
  changes: Record<string, string | number>,
): string {
  const params = new URLSearchParams(query)
  params.delete('page')
  for (const name of ['cursor', 'offset']) {
    const isKept = Object.hasOwn(filters, name) || (name === 'offset' && Number(changes.page) > 1)
    if (!isKept) params.delete(name)
  }
  for (const [name, value] of Object.entries(changes)) {
    if (value === '' || (name === 'page' && value === 1)) params.delete(name)
    else params.set(name, String(value))
  }
  return `?${params}`
}
