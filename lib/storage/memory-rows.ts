import { BLANK, type Column, columnsOf } from './columns/column.ts'
import { kept, type Path, refusal } from './columns/values.ts'
import { StorageError } from './errors.ts'
import { type ChildList, isSame, pairRows, type Row } from './rows.ts'

/** What a schema would say of some rows. */
export interface MemoryTable {
  /** A Drizzle table, for its fields, types, plain defaults, `notNull` and `unique`. */
  table?: object
  /** Sets of fields whose values may occur once. */
  unique?: readonly (readonly string[])[]
  children?: MemoryLists
}

export interface MemoryList extends ChildList, MemoryTable {
  /** The values of fields that a new row leaves out. */
  defaults?: object
}

export type MemoryLists = Record<string, MemoryList>

/** A stored row with new values. Each list of child rows is matched with the stored one, at any depth. */
export function merge(
  stored: Row,
  values: Row,
  layout: MemoryTable,
  nextId: () => number,
  path: Path = [],
): Row {
  const row = { ...stored, ...values }
  const blank = columnsIn(layout).find(([field, column]) => isBlank(column, row[field]))
  if (blank) throw refusal([...path, blank[0]], BLANK)

  for (const [field, list] of Object.entries(layout.children ?? {})) {
    const before = (stored[field] ?? []) as Row[]
    const { pairs } = pairRows(field, list, row.id, before, (row[field] ?? []) as Row[])
    row[field] = pairs.map(({ stored, values }, index) => {
      const base = stored ?? { ...newRow(list, nextId()), ...list.defaults }
      return merge(base, values, list, nextId, [...path, field, index])
    })
  }
  return row
}

/** The id and the defaults of the nth row. */
export function newRow(layout: MemoryTable, serial: number): Row {
  const defaults = columnsIn(layout).map(([field, column]) => [
    field,
    defaultOf(column, serial, field === 'id'),
  ])
  return { id: serial, ...Object.fromEntries(defaults.filter(([, value]) => value !== undefined)) }
}

/** What the table's `$onUpdate` columns get. */
export function stampsOf(layout: MemoryTable): Row {
  const stamped = columnsIn(layout).filter(([, column]) => column.onUpdateFn)
  const stamps = stamped.map(([field, column]) => [field, valueOf(column, column.onUpdateFn?.())])
  return Object.fromEntries(stamps.filter(([, value]) => value !== undefined))
}

/** Refuses rows that share unique values with one another, or with the `others`. */
export function checkUnique(layout: MemoryTable, rows: Row[], others: Row[], list?: string): void {
  const own = columnsIn(layout).flatMap(([field, column]) => (column.isUnique ? [[field]] : []))
  for (const fields of [...(layout.unique ?? []), ...own]) {
    const all = [...rows, ...others]
    const clash = (a: Row, b: Row) =>
      a !== b && fields.every((field) => a[field] != null && isSame(a[field], b[field]))
    if (rows.some((row) => all.some((other) => clash(row, other))))
      throw new StorageError('taken', list ? [list] : fields)
  }
  for (const [field, inner] of Object.entries(layout.children ?? {}))
    checkUnique(inner, rowsIn(rows, field), rowsIn(others, field), list ?? field)
}

/** The child rows of these rows, at any depth. */
export function descendants(rows: readonly Row[], lists: MemoryLists = {}): Row[] {
  return Object.entries(lists).flatMap(([field, { children }]) => {
    const own = rowsIn(rows, field)
    return [...own, ...descendants(own, children)]
  })
}

export function highestId(rows: Row[]): number {
  return rows.reduce<number>((highest, row) => Math.max(highest, Number(row.id) || 0), 0)
}

const rowsIn = (rows: readonly Row[], field: string) => rows.flatMap((row) => (row[field] ?? []) as Row[])

const columnsIn = ({ table }: MemoryTable) => Object.entries(table ? columnsOf(table) : {})

/** A field that only SQL could have filled is missing, and that is no fault of the caller. */
const isBlank = ({ notNull, hasDefault, generated }: Column, value: unknown) =>
  notNull && (value === null || (value === undefined && !hasDefault && !generated))

function defaultOf(column: Column, serial: number, isId: boolean): unknown {
  const given = column.defaultFn ? column.defaultFn() : (column.default ?? column.onUpdateFn?.())
  if (given !== undefined) return valueOf(column, given)
  if (column.hasDefault && /Int|Serial/.test(column.columnType)) return kept(column, serial)
  if (isId && column.columnType === 'PgUUID') return crypto.randomUUID()
  return isId || column.generated ? undefined : null
}

/** SQL cannot run here. For a date it is taken to be the present, and for a UUID a random one. */
function valueOf(column: Column, given: unknown): unknown {
  if (given === null) return null
  if (typeof Object(given).getSQL !== 'function') return kept(column, given)
  if (column.columnType === 'PgUUID') return crypto.randomUUID()
  if (/^Pg(Date|Timestamp)/.test(column.columnType)) return kept(column, new Date())
  return column.baseColumn ? [] : undefined
}
