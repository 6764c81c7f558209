import { isStorageError } from '../errors.ts'
import type { Adapter } from '../relations/adapter.ts'
import { modelNamed, type Schema } from '../relations/define.ts'
import { repositoriesOn } from '../relations/repository.ts'
import type { ModelSchema } from '../relations/schema.ts'
import type { Repositories } from '../relations/types.ts'
import type { Row } from '../rows.ts'
import type { Database } from '../transaction.ts'
import { memoryReader } from './reader.ts'
import { seed } from './seed.ts'
import { memoryTables } from './tables.ts'
import { memoryWriter } from './writer.ts'

type StartRows<All> = {
  [Name in keyof All]?: All[Name] extends { insert(values: infer Values): unknown }
    ? readonly Values[]
    : never
}

/**
 * The repositories of a schema with no database behind them, for stories and tests. They run in a browser.
 *
 * @example
 * const { albums, artists } = memoryRepositories(memoryDatabase(), schema, { artists: [{ name: 'Nina' }] })
 */
export function memoryRepositories<Of extends Schema>(
  database: Database,
  schema: Of,
  rows: NoInfer<StartRows<Repositories<Of>>> = {},
): Repositories<Of> {
  const tables = memoryTables(database, schema.models)
  seed(
    tables,
    Object.entries(rows as Record<string, Row[] | undefined>).map(([id, given = []]) => [
      modelNamed(schema, id),
      given,
    ]),
  )

  function writer(model: ModelSchema): ReturnType<Adapter['writer']> {
    const { insert, update, deleteWhere } = memoryWriter(tables, model)
    return {
      insert: (values) => database.transaction(async () => insert(values)),
      update: (stored, changes) => database.transaction(async () => update(stored, changes)),
      deleteWhere: (filter) => database.transaction(async () => deleteWhere(filter)),
    }
  }

  async function insertMissing(model: ModelSchema, added: Row[]) {
    for (const row of added) {
      await writer(model)
        .insert(row)
        .catch((error: unknown) => {
          if (!isStorageError(error) || error.reason !== 'taken') throw error
        })
    }
  }

  return repositoriesOn<Of>(schema, { database, writer, insertMissing, ...memoryReader(tables) })
}
