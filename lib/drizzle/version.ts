import { entityKind, is, Table } from 'drizzle-orm'
import { npmVersion } from 'drizzle-orm/version'

/** Drizzle 1 has other columns, migrations and arguments, and given ours it would open an empty database in memory. */
export function checkDrizzle(): void {
  if (npmVersion.startsWith('0.')) return
  throw new Error(
    `Cellway's adapters do not work with drizzle-orm ${npmVersion}. Install drizzle-orm@0.45 and drizzle-kit@0.31.`,
  )
}

const OTHER_DIALECTS = { SQLite: 'SQLite', MySql: 'MySQL', SingleStore: 'SingleStore', Gel: 'Gel' }

/** Refuses a table, or a database, that Drizzle made for anything but PostgreSQL. */
export function checkDialect(given: object): void {
  const { constructor } = Object('dialect' in given && !is(given, Table) ? given.dialect : given)
  const kind = String(constructor?.[entityKind])
  const other = Object.entries(OTHER_DIALECTS).find(([prefix]) => kind.startsWith(prefix))?.[1]
  if (!other) return
  throw new Error(
    `Cellway's Drizzle adapter does not work with ${other}. Use PostgreSQL or PGlite, or write a Repository of your own and join it with ormDatabase().`,
  )
}
