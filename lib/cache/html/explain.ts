import { shared } from '../../support/shared.ts'
import type { Refusal } from '../../tree/render-client.ts'

const said = shared('explained', () => new Set<string>())

/** In development, says once why part of a cached cell is drawn for each request. It is no mistake, only slower. */
export function explain(message: string): void {
  if (process.env.NODE_ENV !== 'development' || said.has(message)) return
  said.add(message)
  console.info(message)
}

export function explainRefusal(
  cell: string | undefined,
  root: unknown,
  { component, reason }: Refusal,
): void {
  const [outer, inner] = [root, component].map(nameOf)
  const subject = outer === inner ? 'it' : `${inner} inside it`
  explain(`Cell "${cell}" is cached, but ${outer} is rendered for each request: ${subject} ${reason}.`)
}

function nameOf(component: unknown): string {
  const { displayName, name, render, type } = Object(component) as Record<string, unknown>
  if (displayName || name) return `<${displayName || name}>`
  return render || type ? nameOf(render ?? type) : 'a client component with no name'
}
