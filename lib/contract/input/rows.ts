import { Entry, property, readModel, refuse, unreadable } from '../entry.ts'
import { OverLimit } from '../limits.ts'
import { isMultiple, type Node } from '../schema/node.ts'
import { Numbered } from './branch.ts'
import { decode, ignore, type Source } from './decode.ts'
import { decodePlainRow, hasPlainRows } from './plain-row.ts'
import { Problem } from './problem.ts'
import { isBlank } from './scalar.ts'
import { toInput } from './show.ts'
import { skips } from './skip.ts'

/** Decodes a list. The submission is the whole new list, in order, and each row finds its stored self by id. */
export function decodeRows(list: Entry, source: Source): Entry {
  const { node, input } = list
  const current = toInput(node, list.current)
  const stored: unknown[] = Array.isArray(current) ? current : []
  const mayBeAbsent = current == null && !node.required

  if (input === null) return list
  if (input === undefined && (list.ignored || !source.shown?.has(list.name))) {
    return mayBeAbsent ? list : keepRows(list, stored, source)
  }
  if (!(input instanceof Numbered || Array.isArray(input) || isBlank(input))) {
    return unreadable(list, new Problem('must be a list'))
  }

  const rows = readRows(list, stored, source)
  if (source.kind !== 'document') {
    // A form cannot tell "no list" from an empty one, and sends a multiple choice in the order of its options.
    if (rows.length === 0 && mayBeAbsent && !node.initial) return list
    if (isMultiple(node) && isSameSet(rows, stored)) return keepRows(list, stored, source)
  }
  list.children = rows
  return list
}

/** How a form refers to a stored row: by its id, or failing that by its place. */
export function rowId(row: unknown, index: number): string {
  return String(property(row, 'id') ?? `@${index}`)
}

function keepRows(list: Entry, stored: unknown[], source: Source): Entry {
  list.children = stored.map((row, index) =>
    decode(ignore(new Entry(list.node.item(), list, index, undefined, row)), source),
  )
  return list
}

function readRows(list: Entry, stored: unknown[], source: Source): Entry[] {
  const { node, input } = list
  const { skipIf } = node.options
  const item = node.item()
  const take =
    item.kind === 'object' || item.variants().some(({ kind }) => kind === 'object')
      ? matcher(node, stored)
      : undefined
  const plain = hasPlainRows(node) && !source.isTrial
  // Errors must use the numbers that the rows were sent under.
  const numbers = input instanceof Numbered ? input.sorted().numbers : undefined
  const sent: unknown[] = input instanceof Numbered ? input.rows : Array.isArray(input) ? input : []
  if ((source.used.rows += sent.length) > source.limits.rows) throw new OverLimit('rows', source.limits)

  const rows: Entry[] = []
  for (let at = 0; at < sent.length; at++) {
    const given = sent[at]
    const number = numbers?.[at] ?? at
    const row = new Entry(
      item,
      list,
      number,
      given,
      stored.length === 0 ? undefined : take ? take(given) : stored[number],
    )

    if (take && row.current !== undefined) {
      // Skipping a stored row leaves it as it is, and blanking one is a mistake to point out.
      if (typeof skipIf === 'function' && skips(item, given, skipIf)) ignore(row)
    } else if (take && !isBlank(property(given, 'id'))) {
      source.strays.push(`${row.name}.id`)
      refuse(row, new Problem('does not belong to this record'))
    } else if ((skipIf && skips(item, given, skipIf)) || (!take && isBlank(given))) continue
    rows.push(plain && decodePlainRow(row, source) ? row : decode(row, source))
  }
  return rows
}

/** Hands out each stored row at most once. */
function matcher(node: Node, stored: unknown[]): (input: unknown) => unknown {
  const field = node
    .item()
    .fields()
    .find(({ key }) => key === node.options.matchBy)
  const byId = new Map(stored.map((row, index) => [rowId(row, index), row]))
  const ids = field && new Map([...byId].map(([id, row]) => [keyText(readModel(field, row)), id]))

  return (input) => {
    const given = property(input, 'id')
    const key = field && property(input, field.key)
    const id = !isBlank(given) ? keyText(given) : isBlank(key) ? undefined : ids?.get(keyText(key))
    if (id === undefined) return undefined
    const row = byId.get(id)
    byId.delete(id)
    return row
  }
}

const keyText = (key: unknown) => (typeof key === 'object' ? '' : String(key).trim())

function isSameSet(chosen: Entry[], stored: unknown[]): boolean {
  const values = new Set(chosen.map(({ value }) => value))
  return values.size === new Set(stored).size && stored.every((value) => values.has(value))
}
