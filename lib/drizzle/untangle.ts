import { eq, getTableColumns, type SQL, sql } from 'drizzle-orm'
import { getTableConfig, type PgColumn, type PgTable } from 'drizzle-orm/pg-core'
import type { Row } from '../storage/rows.ts'
import { apart, isAccepted } from './attempt.ts'
import { stamps, written } from './codec.ts'
import { columnOf, conditions } from './conditions.ts'
import type { Connection, DrizzleDatabase } from './database.ts'
import { isClash } from './postgres-error.ts'
import { spareValues } from './spare-values.ts'
import type { Place } from './violations.ts'

/** A stored row, and those of its values that are new. */
export interface Change extends Place {
  stored: Row
}

export function updateRow(db: Connection, { table, stored, values }: Change) {
  return db
    .update(table)
    .set(written(table, values))
    .where(conditions(table, { id: [stored.id] }))
}

/**
 * Updates rows of one table that may want each other's unique values. PostgreSQL checks each row as it is written,
 * so a row that is refused waits for the others, and rows that wait for each other are moved out of the way.
 */
export async function untangle(writing: { database: DrizzleDatabase; place: Place }, changes: Change[]) {
  const { database } = writing
  const parked = new Map(changes.map((change) => [change, new Set<string>()]))
  for (let waiting = changes, round = 0; waiting.length > 0; round++) {
    const blocked: Change[] = []
    let clash: unknown
    for (const change of waiting) {
      writing.place = change
      await apart(database, (db) => updateRow(db, change)).catch((error: unknown) => {
        if (!isClash(error)) throw error
        blocked.unshift(change)
        clash = error
      })
    }
    const isStuck = blocked.length === waiting.length
    waiting = blocked
    if (!blocked[0] || (round === 0 && !isStuck)) continue

    if (blocked.length > 1 && (await rewrite(database, blocked[0].table, blocked))) return
    let moved = false
    for (const change of blocked.length > 1 ? blocked : [])
      moved = (await park(database, change, parked.get(change) ?? new Set())) || moved
    if (isStuck && !moved) throw clash
  }
}

/** Gives each field that is about to change a value that no row wants. Tells whether any took one. */
async function park(database: DrizzleDatabase, change: Change, parked: Set<string>): Promise<boolean> {
  const { size } = parked
  for (const field of Object.keys(change.values).filter((field) => !parked.has(field))) {
    for (const spare of spareValues(columnOf(change.table, field), change.stored[field])) {
      if (!(await isAccepted(database, (db) => updateRow(db, { ...change, values: { [field]: spare } }))))
        continue
      parked.add(field)
      break
    }
  }
  return parked.size > size
}

/** Takes the rows out and puts them back changed, under their ids. It needs no spare value, which a key may lack. */
async function rewrite(database: DrizzleDatabase, table: PgTable, changes: Change[]): Promise<boolean> {
  if (!(await canLeave(await database.connection(), table))) return false
  const ids = changes.map(({ stored }) => stored.id)
  return isAccepted(database, async (db) => {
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
  })
}

/** Whether a delete would go unnoticed: no key, trigger, rule or policy minds it, and Drizzle knows every column. */
async function canLeave(db: Connection, table: PgTable): Promise<boolean> {
  const { schema = null, name, columns } = getTableConfig(table)
  const isUnwatched = sql`
    oid = to_regclass(concat_ws('.', quote_ident(${schema}::text), quote_ident(${name}::text)))
    and relkind = 'r' and not (relhasrules or relrowsecurity or relhassubclass)
    and has_table_privilege(oid, 'delete') and has_table_privilege(oid, 'insert')
    and not exists (select from pg_constraint where confrelid = pg_class.oid and confdeltype <> 'a')
    and not exists (select from pg_trigger where tgrelid = pg_class.oid and not tgisinternal)
    and (select count(*) from pg_attribute where attrelid = pg_class.oid and attnum > 0 and not attisdropped)
      = ${columns.length}`
  return (await db.$count(sql`pg_class`, isUnwatched)) === 1
}
