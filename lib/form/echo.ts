import { declaredName, drawnNames } from './drawn.ts'
import { SHOWN } from './protocol.ts'
import type { Values } from './view.ts'

// No contract is at hand, so these bound what a made-up POST can have the server draw.
const MAX_ENTRIES = 25_000
const MAX_ROWS = 5_000
const MAX_NAME_LENGTH = 500

/**
 * What was typed, ready to be shown again. It needs no contract, so it also works when the operation never
 * reached one. Only the fields that the form listed are kept, and it never lists a password.
 */
export function echo(data: FormData): Values {
  const drawn = drawnNames(data)
  const values = new Map<string, string[]>()
  const rows = new Set<string>()
  const at = (name: string) => values.get(name) ?? (values.set(name, []).get(name) as string[])

  for (const [field, value] of [...data].slice(0, MAX_ENTRIES)) {
    const name = field === SHOWN ? String(value) : field
    if (typeof value !== 'string' || name.length > MAX_NAME_LENGTH || name === '__proto__') continue
    if (!drawn.has(declaredName(name))) continue

    const texts = at(name)
    if (rows.size > MAX_ROWS || texts.length > MAX_ROWS) break
    if (field !== SHOWN) texts.push(value)
    for (const { index, 0: brackets } of name.matchAll(/\[\d+\]/g)) {
      const list = name.slice(0, index)
      if (!rows.has(list + brackets)) at(list).push(brackets.slice(1, -1))
      rows.add(list + brackets)
    }
  }
  return Object.fromEntries(values)
}
