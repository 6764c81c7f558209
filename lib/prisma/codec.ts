import { Decimal, DbNull } from '#prisma-values'
import { readMoment, writeMoment } from '../storage/columns/moments.ts'
import { raw, type Sql, sql } from '../storage/sql/sql.ts'
import type { PrismaColumn } from './columns.ts'

// Values cross a raw query as text, and come back in the forms that Prisma's own queries give.
// As in those, a time has no zone on the way, so both agree whatever zone the database is set to.

/** Selects an expression of this column's type, or with `isList` an array of such. */
export function asText(column: PrismaColumn, expression: Sql, isList = false): Sql {
  // A cast would drop the padding of a `char`, and add "/32" to an address.
  if (column.type === 'char' || column.type === 'inet') return expression
  const between = isClock(column)
    ? 'time'
    : column.kind === 'DateTime'
      ? 'timestamp'
      : column.type === 'money'
        ? 'numeric'
        : []
  const casts = [between, 'text'].flat().map((type) => `::${type}${isList || column.baseColumn ? '[]' : ''}`)
  return sql`(${expression})${raw(casts.join(''))}`
}

export function fromText(column: PrismaColumn, text: unknown): unknown {
  if (text === null) return column.baseColumn ? [] : null
  if (Array.isArray(text)) return text.map((item) => fromText(column.baseColumn ?? column, item))
  if (isClock(column)) return readMoment(`1970-01-01 ${text}`)
  const read = READERS[column.kind]
  return read ? read(text as string) : text
}

const READERS: Partial<Record<string, (text: string) => unknown>> = {
  Boolean: (text) => text === 'true',
  Int: Number,
  Float: Number,
  BigInt,
  Decimal: (text) => new Decimal(text),
  DateTime: readMoment,
  Json: JSON.parse,
  Bytes: (text) => new Uint8Array(Buffer.from(text.slice(2), 'hex')),
}

/** A value as a parameter, whose type PostgreSQL takes from the column beside it. */
export function parameter(column: PrismaColumn, value: unknown): Sql {
  const text = value === null ? null : toText(column, value)
  // A sum of money would be read by the server's locale.
  return column.type === 'money' ? sql`${text}::numeric${raw(column.baseColumn ? '[]' : '')}` : sql`${text}`
}

/** Values of this column as the text of one array. */
export function listText(column: PrismaColumn, values: unknown[]): string {
  return `{${values.map((value) => `"${toText(column, value).replace(/["\\]/g, '\\$&')}"`).join()}}`
}

export function toText(column: PrismaColumn, value: unknown): string {
  if (column.baseColumn) return listText(column.baseColumn, value as unknown[])
  if (column.kind === 'Json') return JSON.stringify(value)
  if (column.kind === 'Bytes') return `\\x${Buffer.from(value as Uint8Array).toString('hex')}`
  if (isClock(column)) return (value as Date).toISOString().slice(11, -1)
  if (column.kind === 'DateTime') return writeMoment(value as Date).replace('Z', '')
  return column.mapped?.[String(value)] ?? String(value)
}

/** A value as Prisma's `create` takes it. */
export function toInput(column: PrismaColumn, value: unknown): unknown {
  if (value === null) return column.kind === 'Json' ? DbNull : null
  if (column.baseColumn)
    return (value as unknown[]).map((item) => toInput(column.baseColumn as PrismaColumn, item))
  // Given a number, Prisma may cut it to 16 digits.
  if (column.kind === 'Float') return new Decimal(value as number)
  if (column.kind !== 'Json') return value
  // Given as it is, JSON with a key such as "$type" would be taken for one of Prisma's own values.
  return { toJSON: () => ({ $type: 'Json', value: JSON.stringify(value) }) }
}

export const isClock = ({ type }: PrismaColumn): boolean => type === 'time' || type === 'timetz'
