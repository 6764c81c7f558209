import type { Schema } from '../storage/relations/define.ts'
import { repositoriesOn } from '../storage/relations/repository.ts'
import type { ModelSchema } from '../storage/relations/schema.ts'
import type { Repositories } from '../storage/relations/types.ts'
import { sqlReader } from '../storage/sql/reader.ts'
import type { PrismaDatabase } from './database.ts'
import { driverOn } from './driver.ts'
import { writerOf } from './writer.ts'

/**
 * A repository for each model of a schema, with its relations.
 *
 * @example
 * const { album: albums, artist: artists } = prismaRepositories(database, schema)
 */
export function prismaRepositories<Of extends Schema>(
  database: PrismaDatabase,
  schema: Of,
): Repositories<Of> {
  const models = Object.values(schema?.models ?? {})
  if (typeof database?.connection !== 'function' || !models[0] || !('namespace' in models[0].table))
    throw new TypeError(
      'prismaRepositories() takes what prismaDatabase() and prismaSchema() return, in that order.',
    )

  const driver = driverOn(database)
  const writers = new Map(models.map((model) => [model, writerOf(driver, model)]))
  const writer = (model: ModelSchema) => writers.get(model) as ReturnType<typeof writerOf>
  return repositoriesOn<Of>(schema, {
    ...sqlReader(driver),
    database,
    writer,
    insertMissing: (model, rows) => writer(model).insertMissing(rows),
  })
}
