import { entryOf, property, readModel, refuse, unreadable, type Entry } from '../entry.ts'
import { OverLimit } from '../limits.ts'
import type { Node } from '../schema/node.ts'
import { decode, type Place, type Source } from './decode.ts'
import { Problem } from './problem.ts'
import { isBlank } from './scalar.ts'
import { skips } from './skip.ts'

/** Decodes a list. The submission is the whole new list, in order, and each row finds its stored self by id. */
export function decodeRows(node: Node, place: Place, source: Source): Entry {
  const { name, input, current, depth } = place
  const entry = entryOf(node, name, current, node.blank)
  const stored: unknown[] = Array.isArray(current) ? current : []
  const item = node.item()
  const row = (index: number, input: unknown, current: unknown, ignored = false) =>
    decode(item, { name: `${name}[${index}]`, input, current, depth: depth + 1, ignored }, source)

  if (input === undefined && (place.ignored || !source.shown(name))) {
    if (current == null && !node.required) return entry
    entry.children = stored.map((current, index) => row(index, undefined, current, true))
    return entry
  }
  if (input === null) return entry

  const given = numbered(input, source)
  if (!given) return unreadable(entry, new Problem('must be a list'))
  if ((source.used.rows += given.length) > source.limits.rows) throw new OverLimit('rows', source.limits)

  const hasIds = item.kind === 'object' || item.variants().some(({ kind }) => kind === 'object')
  const take = hasIds ? matcher(node, stored) : undefined
  const { skipIf } = node.options
  entry.children = []
  for (const [index, input] of given) {
    const id = property(input, 'id')
    const match = take ? take(input) : stored[index]

    if (take && match === undefined && !isBlank(id)) {
      source.strays.push(`${name}[${index}].id`)
      entry.children.push(refuse(row(index, input, undefined), new Problem('does not belong to this record')))
    } else if (take && match !== undefined) {
      // Skipping a stored row leaves it as it is, and blanking one is a mistake to point out.
      const skipped = typeof skipIf === 'function' && skips(item, input, skipIf)
      entry.children.push(row(index, skipped ? undefined : input, match, skipped))
    } else if (!(skipIf && skips(item, input, skipIf)) && (take || !isBlank(input))) {
      entry.children.push(row(index, input, match))
    }
  }
  // A form cannot tell "no list" from an empty one.
  if (
    entry.children.length === 0 &&
    current == null &&
    !node.required &&
    !node.initial &&
    source.kind !== 'document'
  ) {
    entry.children = undefined
  }
  return entry
}

/** How a form refers to a stored row: by its id, or failing that by its place. */
export function rowId(row: unknown, index: number): string {
  return String(property(row, 'id') ?? `@${index}`)
}

/** Hands out each stored row at most once. */
function matcher(node: Node, stored: unknown[]): (input: unknown) => unknown {
  const { matchBy } = node.options
  const field = matchBy === undefined ? undefined : node.item().fields().get(matchBy)
  const byId = new Map(stored.map((row, index) => [rowId(row, index), row]))
  const ids = field && new Map([...byId].map(([id, row]) => [keyText(readModel(field, row)), id]))

  return (input) => {
    const given = property(input, 'id')
    const id = isBlank(given) ? field && ids?.get(keyText(property(input, field.key))) : keyText(given)
    if (id === undefined) return undefined
    const row = byId.get(id)
    byId.delete(id)
    return row
  }
}

const keyText = (key: unknown) => (typeof key === 'object' ? '' : String(key).trim())

/** The rows with the numbers they were sent under, which their errors must use too. */
function numbered(input: unknown, source: Source): [number, unknown][] | undefined {
  if (input instanceof Map) return ([...input] as [number, unknown][]).sort(([a], [b]) => a - b)
  if (!Array.isArray(input)) return isBlank(input) ? [] : undefined
  if (input.length > source.limits.rows) throw new OverLimit('rows', source.limits)
  return [...input.entries()]
}
