import type { PgTable } from 'drizzle-orm/pg-core'
import type { Schema } from '../storage/relations/define.ts'
import { repositoriesOn } from '../storage/relations/repository.ts'
import type { ModelSchema } from '../storage/relations/schema.ts'
import type { Repositories } from '../storage/relations/types.ts'
import type { Row } from '../storage/rows.ts'
import { writesOf } from '../storage/writing/write.ts'
import type { Children } from './children.ts'
import { written } from './codec.ts'
import type { DrizzleDatabase } from './database.ts'
import { drizzleReader } from './reader.ts'
import { tableRepository } from './repository.ts'
import { tableWriter } from './table-writer.ts'

// PGlite's limit, and half of PostgreSQL's.
const MAX_PARAMETERS = 32_767

/**
 * A repository for each table of a schema, with its relations.
 *
 * @example
 * const { articles, tags } = drizzleRepositories(database, schema)
 */
export function drizzleRepositories<Of extends Schema>(
  database: DrizzleDatabase,
  schema: Of,
): Repositories<Of> {
  const writer = ({ name, table, key, children, lock }: ModelSchema) =>
    tableRepository(database, {
      name,
      key,
      lock,
      table: table as PgTable,
      children: children as object as Children,
    })

  async function insertMissing(model: ModelSchema, rows: Row[]): Promise<void> {
    const table = model.table as PgTable
    const write = writesOf(database, tableWriter(database, table), {})
    const size = Math.min(500, Math.floor(MAX_PARAMETERS / Object.keys(model.columns).length))
    for (let start = 0; start < rows.length; start += size) {
      const batch = rows.slice(start, start + size).map((row) => written(table, row))
      await write({}, async () =>
        (await database.connection()).insert(table).values(batch).onConflictDoNothing(),
      )
    }
  }

  return repositoriesOn<Of>(schema, { database, writer, insertMissing, ...drizzleReader(database) })
}
