import type { Column } from '../storage/columns/column.ts'
import { day, timestamp } from '../storage/columns/moments.ts'
import { double, real } from '../storage/columns/numbers.ts'
import { attribute, type Block, type Line, mappedName, type Term } from './schema-text.ts'
import { bytes, clock, decimal, finite, list, modern, varyingBits } from './value-types.ts'

export interface PrismaColumn extends Column {
  /** Its name in the database. */
  name: string
  /** Prisma's type, such as "DateTime". */
  kind: string
  /** PostgreSQL's type, such as "timestamp with time zone". For a list, that of its items. */
  type: string
  baseColumn?: PrismaColumn
  /** Of an enum whose values have other names in the database: those names. */
  mapped?: Record<string, string>
}

type Type = Pick<PrismaColumn, 'columnType' | 'type'> & Partial<PrismaColumn>

/** By Prisma's type, or by the `@db.` type that narrows it. */
const TYPES: Record<string, (size?: number, scale?: number) => Type> = {
  String: () => ({ columnType: 'PgText', type: 'text' }),
  VarChar: (length) => ({ columnType: 'PgVarchar', type: 'varchar', length }),
  Char: (length) => ({ columnType: 'PgChar', type: 'char', length }),
  Bit: (dimensions = 1) => ({ columnType: 'PgBinaryVector', type: 'bit', dimensions }),
  VarBit: () => ({ columnType: 'PgText', type: 'varbit', rules: varyingBits }),
  Xml: () => ({ columnType: 'PgText', type: 'xml' }),
  Uuid: () => ({ columnType: 'PgUUID', type: 'uuid' }),
  Inet: () => ({ columnType: 'PgInet', type: 'inet' }),
  Boolean: () => ({ columnType: 'PgBoolean', type: 'boolean' }),
  Int: () => ({ columnType: 'PgInteger', type: 'integer' }),
  SmallInt: () => ({ columnType: 'PgSmallInt', type: 'smallint' }),
  Oid: () => ({ columnType: 'PgBigInt53', type: 'oid' }),
  BigInt: () => ({ columnType: 'PgBigInt64', type: 'bigint' }),
  Float: () => ({ columnType: 'PgDoublePrecision', type: 'double precision', rules: finite(double) }),
  Real: () => ({ columnType: 'PgReal', type: 'real', rules: finite(real) }),
  Decimal: (precision, scale) => ({
    columnType: 'PgNumeric',
    type: 'numeric',
    rules: decimal,
    precision,
    scale,
  }),
  Money: () => ({ columnType: 'PgNumeric', type: 'money', rules: decimal, precision: 19, scale: 2 }),
  DateTime: () => moment('timestamp', 3),
  Timestamp: (precision) => moment('timestamp', precision),
  Timestamptz: (precision) => moment('timestamp with time zone', precision),
  Date: () => ({ columnType: 'PgDate', type: 'date', rules: modern(day) }),
  Time: (precision) => ({ columnType: 'PgTime', type: 'time', rules: clock, precision }),
  Timetz: (precision) => ({ columnType: 'PgTime', type: 'timetz', rules: clock, precision }),
  // A `json` column holds more than `jsonb` does, but could then not be compared.
  Json: () => ({ columnType: 'PgJsonb', type: 'jsonb' }),
  Bytes: () => ({ columnType: 'PgCustomColumn', type: 'bytea', rules: bytes }),
}

function moment(type: string, precision?: number): Type {
  return { columnType: 'PgTimestamp', type, rules: modern(timestamp), precision }
}

/** The column of a field. A relation has none, and Prisma leaves an `Unsupported` field out of its client. */
export function columnOf(line: Line, blocks: Block[]): PrismaColumn | undefined {
  const type = typeOf(line, blocks)
  if (!type) return undefined
  const own = { name: mappedName(line), kind: line.type, isUnique: false, notNull: !line.isOptional }
  const item = { ...type, ...own, hasDefault: false }
  const column = line.isList
    ? {
        ...own,
        columnType: 'PgArray',
        type: type.type,
        baseColumn: item,
        rules: list,
        hasDefault: true,
        default: [],
      }
    : item

  const given = attribute(line, '@default')?.inner?.find(({ label = 'value' }) => label === 'value')
  if (attribute(line, '@updatedAt')) return { ...column, hasDefault: true, onUpdateFn: () => new Date() }
  return given ? { ...column, hasDefault: true, ...defaultOf(given, item) } : column
}

function typeOf(line: Line, blocks: Block[]): Type | undefined {
  const choices = blocks.find(({ kind, name }) => kind === 'enum' && name === line.type)
  if (choices) {
    const mapped = Object.fromEntries(choices.lines.map((choice) => [choice.name, mappedName(choice)]))
    const isMapped = Object.entries(mapped).some(([name, stored]) => name !== stored)
    return {
      columnType: 'PgEnumColumn',
      type: 'enum',
      enumValues: Object.keys(mapped),
      ...(isMapped && { mapped }),
    }
  }
  if (!/^(String|Boolean|Int|BigInt|Float|Decimal|DateTime|Json|Bytes)$/.test(line.type)) return undefined
  // Such as `@db.VarChar(20)`, where "db" is the datasource's name.
  const native = line.attributes.find(({ text }) => text.includes('.'))
  const sizes =
    native?.inner?.map(({ text }) => Number(text)) ?? (native || line.type !== 'Decimal' ? [] : [65, 30])
  return (TYPES[native?.text.split('.')[1] ?? ''] ?? TYPES[line.type])?.(...sizes)
}

/** What a repository in memory fills in. On a database, Prisma or PostgreSQL does. */
function defaultOf(given: Term, { kind, columnType }: PrismaColumn): Partial<PrismaColumn> {
  const literal = ({ text }: Term) =>
    kind === 'Json' ? JSON.parse(text) : kind === 'Bytes' ? fromBase64(text) : text
  if (!given.inner) return { default: literal(given) }
  if (given.text === '[') return { default: given.inner.map(literal) }
  if (kind === 'DateTime') return { defaultFn: () => new Date() }
  if (/^(uuid|cuid|ulid|nanoid)$/.test(given.text) || columnType === 'PgUUID')
    return { defaultFn: () => crypto.randomUUID() }
  return { generated: given.text === 'dbgenerated' }
}

const fromBase64 = (text: string) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))
