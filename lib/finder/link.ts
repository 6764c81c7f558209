import type { Page } from './page.ts'

/** A relative address for the same list with some parameters changed. Any change starts again at page 1. */
export function linkTo({ query }: Pick<Page, 'query'>, changes: Record<string, string | number>): string {
  const params = new URLSearchParams(query)
  params.delete('page')
  for (const [name, value] of Object.entries(changes)) {
    if (value === '' || (name === 'page' && value === 1)) params.delete(name)
    else params.set(name, String(value))
  }
  return `?${params}`
}
