import type { FieldType } from './fields.ts'
import type { Page } from './page.ts'
import type { Mark, Ordering } from './source.ts'

/** A stretch of a list that is paged by cursor. It is plain data, as a `Page` is. */
export interface CursorPage<Row = unknown> extends Pick<
  Page<Row>,
  'items' | 'perPage' | 'sort' | 'filters' | 'query'
> {
  /** The `cursor` parameter for the rows that follow, or null at the end. */
  nextCursor: string | null
  /** The query string for those rows. */
  nextQuery: string | null
}

export function writeCursor(sort: string, mark: Mark): string {
  const bytes = new TextEncoder().encode(JSON.stringify([sort, ...mark]))
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** A cursor that is malformed, or was made under another sort, starts the list again. */
export function readCursor(cursor: string, sort: string, order: Ordering[]): Mark {
  const [madeFor, ...mark] = decode(cursor)
  const fits = mark.length === order.length && order.every(({ type }, at) => isKey(mark[at], type))
  return madeFor === sort && fits ? (mark as Mark) : []
}

function decode(cursor: string): unknown[] {
  try {
    const binary = atob(cursor.replaceAll('-', '+').replaceAll('_', '/'))
    return [
      JSON.parse(new TextDecoder().decode(Uint8Array.from(binary, (byte) => byte.charCodeAt(0)))),
    ].flat()
  } catch {
    return []
  }
}

/** A cursor comes from a visitor, and no value in it may make a query fail. */
function isKey(text: unknown, type: FieldType): boolean {
  if (typeof text !== 'string') return text === null
  if (type === 'boolean') return text === 'true' || text === 'false'
  if (type === 'date') return /^-?(\d{1,13}(\.\d{1,6})?|Infinity)$/.test(text)
  if (type !== 'number') return !/[\0\p{Surrogate}]/u.test(text)
  if (/^(NaN|-?Infinity|-?0(\.0{1,400})?)$/.test(text)) return true
  return /^-?\d{1,400}(\.\d{1,400})?(e[+-]?\d{1,3})?$/.test(text) && Number.isFinite(+text) && +text !== 0
}
