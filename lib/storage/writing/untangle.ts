import { isClash } from '../postgres-error.ts'
import type { Database } from '../transaction.ts'
import { apart, isAccepted } from './attempt.ts'
import type { Ask, Change, Place, TableWriter } from './table.ts'

/**
 * Updates rows of one table that may want each other's unique values. PostgreSQL checks each row as it is written,
 * so a row that is refused waits for the others, and rows that wait for each other are moved out of the way.
 */
export async function untangle(writing: { database: Database; place: Place }, changes: Change[]) {
  const { database } = writing
  const parked = new Map(changes.map((change) => [change, new Set<string>()]))
  for (let waiting = changes, round = 0; waiting.length > 0; round++) {
    const blocked: Change[] = []
    let clash: unknown
    for (const change of waiting) {
      writing.place = change
      await apart(database, () => change.table.update(change.stored.id, change.values)).catch(
        (error: unknown) => {
          if (!isClash(error)) throw error
          blocked.unshift(change)
          clash = error
        },
      )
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
async function park(database: Database, change: Change, parked: Set<string>): Promise<boolean> {
  const { size } = parked
  for (const field of Object.keys(change.values).filter((field) => !parked.has(field))) {
    for (const parking of change.table.parkings(change.stored, field)) {
      if (!(await isAccepted(database, parking))) continue
      parked.add(field)
      break
    }
  }
  return parked.size > size
}

/** It needs no spare value, which a key may lack. */
async function rewrite(database: Database, table: TableWriter, changes: Change[]): Promise<boolean> {
  return (await table.canLeave()) && isAccepted(database, () => table.rewrite(changes))
}

/** Whether no key, trigger, rule or policy minds a delete from the table, and the ORM knows all of its columns. */
export async function isUnwatched(ask: Ask, schema: string | null, name: string, columns: number) {
  const answer = await ask`exists (select from pg_class
    where oid = to_regclass(concat_ws('.', quote_ident(${schema}::text), quote_ident(${name}::text)))
    and relkind = 'r' and not (relhasrules or relrowsecurity or relhassubclass)
    and has_table_privilege(oid, 'delete') and has_table_privilege(oid, 'insert')
    and not exists (select from pg_constraint where confrelid = pg_class.oid and confdeltype <> 'a')
    and not exists (select from pg_trigger where tgrelid = pg_class.oid and not tgisinternal)
    and (select count(*) from pg_attribute where attrelid = pg_class.oid and attnum > 0 and not attisdropped)::text
      = ${String(columns)})`
  return answer === 'true'
}
