import { getTableColumns, type Table } from 'drizzle-orm'
import { getTableConfig, type IndexedColumn, type PgTable } from 'drizzle-orm/pg-core'
import type { TableFacts } from '../storage/relations/schema.ts'

/** A table's keys and indexes, by its fields. */
export function keysOf(
  table: PgTable,
  idOf: (table: Table) => string | undefined,
): Omit<TableFacts, 'table' | 'relations'> {
  const { columns, primaryKeys, uniqueConstraints, indexes, foreignKeys } = getTableConfig(table)
  const own = (listed: object[]) => fieldsOf(table, listed)
  const whole = indexes
    .map(({ config }) => config)
    .filter(({ where, method }) => !where && method === 'btree')
  const key = own(primaryKeys[0]?.columns ?? columns.filter(({ primary }) => primary))
  const unique = [
    ...columns.filter(({ isUnique }) => isUnique).map((column) => own([column])),
    ...[...uniqueConstraints, ...whole.filter((index) => index.unique)].map((each) => own(each.columns)),
  ].filter((fields) => !fields.includes(''))

  const references = foreignKeys.map((foreignKey) => {
    const { columns: from, foreignTable, foreignColumns } = foreignKey.reference()
    const { onDelete } = foreignKey
    return {
      fields: own(from),
      model: idOf(foreignTable) ?? '',
      to: fieldsOf(foreignTable, foreignColumns),
      onDelete: onDelete === 'cascade' || onDelete === 'set null' ? onDelete : ('restrict' as const),
    }
  })
  const rising = whole.filter(({ columns: [first] }) => isRising(first)).map((index) => own(index.columns))
  const indexed = [key, ...rising].flatMap(([first]) => first || [])
  return { key, unique, references, indexed }
}

/** An expression in an index has no field, and gives "". */
export function fieldsOf(table: Table, columns: object[]): string[] {
  const all = Object.entries(getTableColumns(table))
  return columns.map(
    (column) => all.find(([, { name }]) => 'name' in column && name === column.name)?.[0] ?? '',
  )
}

/** Whether an index holds a column in the order of a plain `order by`. */
function isRising(column: object | undefined): boolean {
  const { order, nulls, opClass } = (column as Partial<IndexedColumn> | undefined)?.indexConfig ?? {}
  return order === 'asc' && nulls === 'last' && !opClass
}
