import type { PGlite } from '@electric-sql/pglite'

interface State {
  /** Changes with any change to the schema. */
  schema: string
  tables: { name: string; columns: string; rows: string }[]
  sequences: { name: string; value: string; called: boolean }[]
}

const CATALOGS = `class attribute attrdef constraint index trigger proc type enum namespace policy rewrite
  sequence extension authid db_role_setting largeobject_metadata`.split(/\s+/)

const OWN_RELATIONS = `select c.oid::regclass::text as name, c.relkind::text as kind,
    (select string_agg(quote_ident(attname), ', ') from pg_attribute
      where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '') as columns
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where nspname !~ '^(pg_|information_schema$)' and relkind in ('r', 'm', 'S') and relispopulated order by c.oid`

/**
 * Notes what a database holds, and gives a function that puts it back, many times faster than a new clone starts.
 * That function checks its work, and gives false if the database differs in the end, as after a change of schema.
 */
export async function mark(client: PGlite): Promise<() => Promise<boolean>> {
  await client.exec('discard all')
  const query = await stateQuery(client)
  const read = async () => (await client.query<State>(query)).rows[0] as State
  const start = await read()

  async function rewind(): Promise<boolean> {
    await client.exec('discard all')
    const now = await read()
    if (now.schema !== start.schema) return false
    if (isSame(now, start)) return true
    await restore(client, start, now)
    return isSame(await read(), start)
  }
  return async () => !client.isInTransaction() && rewind().catch(() => false)
}

async function restore(client: PGlite, start: State, now: State): Promise<void> {
  const changed = start.tables.filter((table, index) => !isSame(table, now.tables[index]))
  // Foreign keys and triggers rest meanwhile, so the order of the tables does not matter.
  await client.exec('set session_replication_role = replica')
  for (const { name, columns, rows } of changed) {
    await client.exec(`delete from only ${name}`)
    if (rows === '') continue
    // In pages that are empty again, the rows keep their order.
    await client.exec(`vacuum ${name}`)
    await client.query(
      `insert into ${name} (${columns}) overriding system value select ${columns} from unnest($1::text::${name}[])`,
      [rows],
    )
  }
  await client.query(
    `select setval(name, value, called)
      from json_to_recordset($1::text::json) as each(name text, value bigint, called boolean)`,
    [JSON.stringify(start.sequences)],
  )
  await client.exec('reset session_replication_role')
}

/** The one query that reads a `State`. Rows are kept as PostgreSQL spells them, so none changes on its way back. */
async function stateQuery(client: PGlite): Promise<string> {
  const { rows } = await client.query<{ name: string; kind: string; columns: string | null }>(OWN_RELATIONS)
  const tables = rows
    .filter(({ kind }) => kind !== 'S')
    .map(
      ({
        name,
        columns,
      }) => `select json_build_object('name', ${quote(name)}, 'columns', ${quote(columns ?? '')},
        'rows', coalesce(array_agg(each.*)::text, '')) from only ${name} as each`,
    )
  const sequences = rows
    .filter(({ kind }) => kind === 'S')
    .map(
      ({ name }) =>
        `select json_build_object('name', ${quote(name)}, 'value', last_value::text, 'called', is_called) from ${name}`,
    )
  // A row's `xmin` is the transaction that wrote it.
  const schema = CATALOGS.map((name) => `select sum(xmin::text::bigint) from pg_${name}`)
  const list = (queries: string[]) => `array[${queries.map((query) => `(${query})`).join(', ')}]`
  return `select ${list(schema)}::text as schema,
    to_json(${list(tables)}::json[]) as tables, to_json(${list(sequences)}::json[]) as sequences`
}

const quote = (text: string) => `'${text.replaceAll("'", "''")}'`

const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other)
