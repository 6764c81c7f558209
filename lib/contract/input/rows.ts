import { Entry, property, readModel, refuse, unreadable } from '../entry.ts'
import { OverLimit } from '../limits.ts'
import { isCheckbox, isMultiple, membersOf, type Node } from '../schema/node.ts'
import { Branch, Numbered } from './branch.ts'
import { decode, ignore, readGiven, type Source } from './decode.ts'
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
  const hasIds = item.kind === 'object' || item.variants().some(({ kind }) => kind === 'object')
  const take = matcher(node, stored, source)
  const plain = hasPlainRows(node) && !source.isTrial
  // Errors must use the numbers that the rows were sent under.
  const numbers = input instanceof Numbered ? input.sorted().numbers : undefined
  const sent: unknown[] = input instanceof Numbered ? input.rows : Array.isArray(input) ? input : []
  if ((source.used.rows += sent.length) > source.limits.rows) throw new OverLimit('rows', source.limits)

  // A value that was moved keeps what its control could not show, such as a date's time.
  function takeByPlace(number: number) {
    const id = input instanceof Numbered ? input.idOf(number) : undefined
    return id === undefined ? stored[number] : take({ id })
  }

  const rows: Entry[] = []
  for (let at = 0; at < sent.length; at++) {
    // `<Rows>` sends an id with every row. From an unticked box or an empty list that is all there is.
    const isIdOnly = !hasIds && sent[at] instanceof Branch
    const given = isIdOnly ? undefined : sent[at]
    const number = numbers?.[at] ?? at
    const row = new Entry(
      item,
      list,
      number,
      given,
      stored.length === 0 ? undefined : hasIds ? take(given) : takeByPlace(number),
    )

    if (hasIds && row.current !== undefined) {
      // Skipping a stored row leaves it as it is, and blanking one is a mistake to point out.
      if (typeof skipIf === 'function' && skips(item, given, skipIf)) ignore(row)
    } else if (hasIds && !isBlank(property(given, 'id'))) {
      source.strays.push(`${row.name}.id`)
      refuse(row, new Problem('does not belong to this record'))
    } else if (skipIf && skips(item, given, skipIf)) continue
    else if (!hasIds && isBlank(given) && !(isIdOnly && (item.kind === 'array' || isCheckbox(item)))) continue
    rows.push(plain && decodePlainRow(row, source) ? row : decode(row, source))
  }
  return rows
}

/** Hands out each stored row at most once. */
function matcher(node: Node, stored: unknown[], source: Source): (input: unknown) => unknown {
  const byId = new Map(stored.map((row, index) => [rowId(row, index), row]))
  const idByField = node.options.matchBy === undefined ? undefined : fieldMatcher(node, byId, source)

  return (input) => {
    const given = property(input, 'id')
    const id = isBlank(given) ? idByField?.(input) : keyText(given)
    if (id === undefined) return undefined
    const row = byId.get(id)
    byId.delete(id)
    return row
  }
}

/** Finds a row's id by the `matchBy` field. It compares what the input is read as, so "007" finds 7. */
function fieldMatcher(node: Node, byId: Map<string, unknown>, source: Source) {
  const { matchBy } = node.options
  const field = membersOf(node.item())
    .flatMap((member) => member.fields())
    .find(({ key }) => key === matchBy)
  if (!field) throw new Error(`The rows of "${node.key}" have no field "${matchBy}". Correct its matchBy.`)

  const ids = new Map([...byId].map(([id, row]) => [keyText(toInput(field, readModel(field, row))), id]))
  ids.delete(undefined)
  return (input: unknown) => ids.get(keyText(readGiven(field, property(input, field.key), undefined, source)))
}

function keyText(key: unknown): string | undefined {
  if (key instanceof Date) return String(key.getTime())
  return key === undefined || typeof key === 'object' ? undefined : String(key).trim()
}

function isSameSet(chosen: Entry[], stored: unknown[]): boolean {
  const values = new Set(chosen.map(({ value }) => value))
  return values.size === new Set(stored).size && stored.every((value) => values.has(value))
}
