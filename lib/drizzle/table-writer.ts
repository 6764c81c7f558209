import { eq, getTableColumns, type SQL, sql } from 'drizzle-orm'
import { getTableConfig, type PgColumn, type PgTable } from 'drizzle-orm/pg-core'
import type { Row } from '../storage/rows.ts'
import { batchSizeFor } from '../storage/writing/save-children.ts'
import { spareValues } from '../storage/writing/spare-values.ts'
import type { Change, ListWriters, TableWriter } from '../storage/writing/table.ts'
import { isUnwatched } from '../storage/writing/untangle.ts'
import { askOn, type Query } from './attempt.ts'
import { type Children, selectLists } from './children.ts'
import { stamps, written } from './codec.ts'
import { columnOf, conditions } from './conditions.ts'
import type { Connection, DrizzleDatabase } from './database.ts'
import { fieldsAtFault } from './violations.ts'

export function tableWriter(database: DrizzleDatabase, table: PgTable): TableWriter {
  const { schema = null, name, columns } = getTableConfig(table)
  const run = async <Value>(query: Query<Value>) => query(await database.connection())
  const set = (ids: unknown[], values: Row) =>
    run((db) =>
      db
        .update(table)
        .set(written(table, values))
        .where(conditions(table, { id: ids })),
    )

  return {
    name,
    batchSize: batchSizeFor(columns),
    selectLists: (list, parentIds) =>
      run((db) => selectLists(db, { ...list, table, children: {} }, parentIds)),
    async insert(rows) {
      const [values, id] = [rows.map((row) => written(table, row)), columnOf(table, 'id')]
      const inserted = await run((db) => db.insert(table).values(values).returning({ id }))
      return inserted.map((row) => row.id)
    },
    update: (id, values) => set([id], values),
    delete: (ids) => run((db) => db.delete(table).where(conditions(table, { id: ids }))),
    shift: (ids, field, step) => set(ids, { [field]: sql`${columnOf(table, field)} + ${step}` }),
    parkings: (stored, field) =>
      sparesOf(columnOf(table, field), stored[field]).map(
        (spare) => () => set([stored.id], { [field]: spare }),
      ),
    canLeave: () => run((db) => isUnwatched(askOn(db), schema, name, columns.length)),
    rewrite: (changes) => run((db) => rewrite(db, table, changes)),
    fieldsAtFault: (said, values) => fieldsAtFault(database, table, said, values),
  }
}

export function listWriters(database: DrizzleDatabase, children: Children = {}): ListWriters {
  const lists = Object.entries(children).map(([field, list]) => [
    field,
    { ...list, table: tableWriter(database, list.table), children: listWriters(database, list.children) },
  ])
  return Object.fromEntries(lists)
}

function sparesOf(column: PgColumn, current: unknown): unknown[] {
  const references = getTableConfig(column.table).foreignKeys.map((key) => key.reference())
  const key = references.find(({ columns }) => columns[0]?.name === column.name)?.foreignColumns[0]
  const [own, target] = [{ name: column, table: column.table }, key && { name: key, table: key.table }]
  return spareValues({ column, type: column.getSQLType(), sql, own, target }, current)
}

async function rewrite(db: Connection, table: PgTable, changes: Change[]): Promise<void> {
  const ids = changes.map(({ stored }) => stored.id)
  const gone = db.$with('gone').as(
    db
      .delete(table)
      .where(conditions(table, { id: ids }))
      .returning(),
  )
  const old = gone as unknown as Record<string, PgColumn> & { id: PgColumn }
  const rows = changes.map(({ stored, values }) => {
    const kept = Object.keys(getTableColumns(table)).map((field): [string, SQL] => [
      field,
      sql`(select ${old[field]} from ${gone} where ${eq(old.id, stored.id)})`,
    ])
    return { ...Object.fromEntries(kept), ...written(table, { ...stamps(table), ...values }) }
  })
  await db.with(gone).insert(table).overridingSystemValue().values(rows)
}
