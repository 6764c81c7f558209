import { knownField, type ModelSchema } from '../storage/relations/schema.ts'
import type { Row } from '../storage/rows.ts'
import type { Selected, SqlDriver } from '../storage/sql/driver.ts'
import { all, join, raw, type Sql, sql, type Subject } from '../storage/sql/sql.ts'
import { settingsOf } from './client.ts'
import { asText, fromText, isClock } from './codec.ts'
import type { PrismaColumn } from './columns.ts'
import { condition } from './conditions.ts'
import { clientOf, type PrismaDatabase, textOf } from './database.ts'
import type { PrismaTable } from './tables.ts'

export type Driver = ReturnType<typeof driverOn>

/** Runs SQL through the client, in the transaction that is open. Prisma's own queries cannot fold text or seek a cursor. */
export function driverOn(database: PrismaDatabase) {
  const { namespace = 'public', omit } = settingsOf(database.connection(), 'prismaRepositories')
  const omitted = new WeakSet<Sql>()
  const namespaceOf = (model: ModelSchema) => tableIn(model).namespace ?? namespace
  const nameOf = (model: ModelSchema) => sql`${quoted(namespaceOf(model))}.${quoted(tableIn(model).name)}`

  /** Runs the statement that `around` makes of the selection, and gives its rows. */
  async function rows(selection: Record<string, Selected>, around: (selected: Sql) => Sql): Promise<Row[]> {
    const fields = Object.entries(selection)
      .filter(([, selected]) => !omitted.has(selected.sql))
      .map(([name, selected]) => ({ ...selected, name, column: selected.column as PrismaColumn | undefined }))
    const selected = fields.map(
      ({ sql: value, column, list }, at) =>
        sql`${column ? asText(column, value, list) : value} as ${raw(`c${at}`)}`,
    )
    const { strings, values } = around(join(selected, ', '))
    const found = await clientOf(database).$queryRawUnsafe(textOf(strings), ...values)
    return found.map((texts) => {
      const row: Row = {}
      for (const [at, { name, column }] of fields.entries())
        row[name] = column ? fromText(column, texts[`c${at}`]) : texts[`c${at}`]
      return row
    })
  }

  const reading: SqlDriver = {
    table: (model, alias) => sql`${nameOf(model)} as ${quoted(alias)}`,
    column(model, alias, field) {
      const subject = subjectOf(columnIn(model, field), fieldAt(model, alias, field))
      if (omit[model.id]?.[field] && !isNeeded(model, field)) omitted.add(subject.sql)
      return subject
    },
    match: (model, alias, filter) =>
      all(
        Object.entries(filter).map(([field, wanted]) =>
          condition(columnIn(model, field), fieldAt(model, alias, field), wanted),
        ),
      ),
    run: ({ selection, from, where, orderBy, limit = null, offset = 0 }) =>
      rows(selection, (selected) => {
        const order = orderBy.length > 0 ? sql`order by ${join(orderBy, ', ')}` : sql``
        return sql`select ${selected} from ${from} where ${where} ${order} limit ${limit}::bigint offset ${offset}::bigint`
      }),
  }

  /** Gives how many rows it wrote. */
  const execute = async ({ strings, values }: Sql) =>
    clientOf(database).$executeRawUnsafe(textOf(strings), ...values)

  return { ...reading, database, namespaceOf, nameOf, rows, execute }
}

export const tableIn = (model: ModelSchema) => model.table as PrismaTable

export const columnIn = (model: ModelSchema, field: string) =>
  model.columns[knownField(model, field)] as PrismaColumn

export const fieldAt = (model: ModelSchema, alias: string, field: string): Sql =>
  sql`${quoted(alias)}.${quoted(columnIn(model, field).name)}`

export const quoted = (name: string): Sql => raw(`"${name.replaceAll('"', '""')}"`)

/** A column as Prisma shows it, so that finders test and sort what the models hold. */
export function subjectOf(column: PrismaColumn, name: Sql): Subject {
  const { baseColumn, mapped, notNull, type } = column
  if (baseColumn?.mapped) {
    const item = subjectOf(baseColumn, sql`item`).sql
    return {
      sql: sql`array(select ${item} from unnest(${name}) with ordinality as items(item, place) order by place)`,
    }
  }
  if (baseColumn) return { sql: name }
  if (mapped) {
    const cases = Object.entries(mapped).map(
      ([own, stored]) => sql`when ${literal(stored)} then ${literal(own)}`,
    )
    return { sql: sql`(case ${name}::text ${join(cases, ' ')} end)`, type: 'text', notNull }
  }
  if (isClock(column)) return { sql: sql`(date '1970-01-01' + ${name}::time)`, type: 'timestamp', notNull }
  if (type === 'money') return { sql: sql`${name}::numeric`, type: 'numeric', notNull }
  return { sql: name, type: column.kind === 'DateTime' ? 'timestamp' : type, notNull }
}

/** Not a parameter, since PostgreSQL must see that two copies of the expression are the same. */
const literal = (text: string) => raw(`E'${text.replace(/['\\]/g, '$&$&')}'`)

/** Rows are matched to one another by these fields, so they are read even if the client omits them. */
const isNeeded = ({ key, lock, relations }: ModelSchema, field: string) =>
  [...key, lock, ...Object.values(relations).flatMap(([hop]) => hop?.from)].includes(field)
