import type { PostgresError } from '../storage/postgres-error.ts'
import type { ModelSchema } from '../storage/relations/schema.ts'
import type { Row } from '../storage/rows.ts'
import { sql } from '../storage/sql/sql.ts'
import { apart, isAccepted } from '../storage/writing/attempt.ts'
import { longest } from '../storage/writing/write.ts'
import { askOn, clientOf } from './database.ts'
import { columnIn, type Driver, quoted, tableIn } from './driver.ts'
import { statementsOf } from './statements.ts'

type Located = PostgresError & { columns?: string[] }

const NOT_NULL = '23502'
/** A name in a message, between the quotes of any language that PostgreSQL speaks. */
const QUOTED = /["«»„]\s?(.+?)\s?["»«“]/g

/** Prisma passes on little more than the message, so the constraint that it names is looked up. */
export async function locate(
  { database, namespaceOf }: Driver,
  model: ModelSchema,
  said: PostgresError,
): Promise<Located> {
  if (!said.code.startsWith('23')) return said
  const names = [...(said.message ?? '').matchAll(QUOTED)].map(([, name]) => name as string)
  if (said.code === NOT_NULL) return { ...said, table: tableIn(model).name, columns: names }

  const [listed, namespace] = [JSON.stringify(names), namespaceOf(model)]
  const find = async () => askOn(
    clientOf(database),
  )`select json_build_object('table', relname, 'columns', array(
      select attname from pg_attribute where attrelid = owner and attnum = any(keys) order by array_position(keys, attnum)))
    from (
      select conname as name, conrelid as owner, conkey as keys from pg_constraint where contype in ('c', 'f')
      union all
      select relname, indrelid, indkey::int2[] || array(
        select refobjsubid::int2 from pg_depend where objid = indexrelid and indexprs is not null)
      from pg_index join pg_class on pg_class.oid = indexrelid
    ) as rules join pg_class on pg_class.oid = owner join pg_namespace on pg_namespace.oid = relnamespace
    where ${listed}::jsonb ? name
    order by nspname = ${namespace} desc, ${listed}::jsonb ? relname desc limit 1`
  return { ...said, ...JSON.parse((await apart(database, find).catch(() => null)) ?? '{}') }
}

/** The fields that PostgreSQL refused, in a write of these values that has rolled back. */
export async function fieldsAtFault(driver: Driver, model: ModelSchema, said: Located, values: Row) {
  const { fieldsIn, valueOf, table } = statementsOf(driver, model)
  if (said.code.startsWith('23')) {
    const names = said.table === tableIn(model).name ? (said.columns ?? []) : []
    const fields = names.flatMap((name) =>
      Object.keys(model.columns).filter((field) => columnIn(model, field).name === name),
    )
    return said.code === NOT_NULL ? fields.filter((field) => values[field] == null).slice(0, 1) : fields
  }
  if (said.code === '54000') return longest(values, fieldsIn(values))

  // PostgreSQL does not say which value it could not read. Planning a write reads it, and changes nothing.
  for (const field of fieldsIn(values)) {
    const name = quoted(columnIn(model, field).name)
    const plan = sql`explain insert into ${table} (${name}) values (${valueOf(field, values[field])})`
    if (!(await isAccepted(driver.database, () => driver.execute(plan)).catch(() => true))) return [field]
  }
  return []
}
