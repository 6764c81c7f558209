import { Entry, property, refuse, unreadable } from '../entry.ts'
import { OverLimit } from '../limits.ts'
import { isCheckbox, isMultiple, membersOf } from '../schema/node.ts'
import { Branch, Numbered } from './branch.ts'
import { decode, ignore } from './decode.ts'
import { matcher } from './match.ts'
import { decodePlainRow, hasPlainRows } from './plain-row.ts'
import { Problem, WrongType } from './problem.ts'
import { isBlank } from './scalar.ts'
import { showStored } from './show.ts'
import { skips } from './skip.ts'
import type { Source } from './source.ts'
import { keep } from './value.ts'

/** Decodes a list. The submission is the whole new list, in order, and each row finds its stored self by id. */
export function decodeRows(list: Entry, source: Source): Entry {
  const { node, input, held } = list
  const stored: unknown[] = Array.isArray(held) ? held : []
  const mayBeAbsent = held == null && !node.required

  if (input === null || (input === node.blank && input === '')) return list
  if (input === undefined && (list.ignored || !source.shown?.has(list.name))) {
    return mayBeAbsent ? keep(list, source) : keepRows(list, stored, source)
  }
  if (!(input instanceof Numbered || Array.isArray(input) || isBlank(input))) {
    return unreadable(list, new WrongType('must be a list'))
  }

  const rows = readRows(list, stored, source)
  if (source.kind !== 'document') {
    // A form cannot tell "no list" from an empty one, and sends a multiple choice in the order of its options.
    if (rows.length === 0 && mayBeAbsent && (held === null || !node.initial)) return list
    if (isMultiple(node) && isSameSet(rows, stored, source)) return keepRows(list, stored, source)
  }
  list.children = rows
  return list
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
  const hasIds = membersOf(item).some(({ kind }) => kind === 'object')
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
    else if (!hasIds && isBlank(given) && !(isIdOnly && (item.kind === 'array' || isCheckbox(item)))) {
      if (!settleBlank(row, source)) continue
    }
    rows.push(plain && decodePlainRow(row, source) ? row : decode(row, source))
  }
  return rows
}

/** Whether a blank among single values is one of them. In a form it is a row that nobody filled in. */
function settleBlank(row: Entry, { kind, notation }: Source): boolean {
  const { node, input, current, parent } = row
  if (kind === 'document') return typeof input !== 'string' || node.freeForm || node.blank !== undefined
  const isStored = current !== undefined && !isMultiple(parent?.node ?? node)
  if (!isStored || showStored(node, current, notation).trim() !== '') return false
  ignore(row)
  return true
}

function isSameSet(chosen: Entry[], stored: unknown[], { notation }: Source): boolean {
  const sent = new Set(chosen.map(({ input }) => input))
  const item = chosen[0]?.node
  const shown = new Set(
    stored
      .map((value) => (item ? showStored(item, value, notation) : value))
      .filter((text) => !isBlank(text)),
  )
  return sent.size === shown.size && [...shown].every((text) => sent.has(text))
}
