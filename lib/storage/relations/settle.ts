import { isStorageError } from '../errors.ts'
import type { Repository } from '../repository.ts'
import type { Row } from '../rows.ts'
import { isUnique, knownField, type ModelSchema } from './schema.ts'

/** How often to start again after someone else has inserted the row, or has changed or deleted it. */
const TRIES: Record<string, number | undefined> = { taken: 10, stale: 100 }

/**
 * Inserts the row that `identity` names, or hands the stored one to `onFound`. The unique key decides between
 * callers that insert at once: PostgreSQL makes the loser wait for the winner's commit, and then it finds that row.
 */
export async function settle(
  model: ModelSchema,
  repository: Pick<Repository<Row>, 'findBy' | 'insert'>,
  { identity, values }: Record<'identity' | 'values', Row>,
  onFound: (found: Row) => Row | Promise<Row>,
): Promise<Row> {
  checkIdentity(model, identity)
  for (let tries = 1; ; tries++) {
    const found = await repository.findBy(identity)
    try {
      return await (found ? onFound(found) : repository.insert({ ...values, ...identity }))
    } catch (error) {
      const expected = found ? 'stale' : 'taken'
      if (!isStorageError(error) || error.reason !== expected || tries >= (TRIES[expected] ?? 0)) throw error
    }
  }
}

function checkIdentity(model: ModelSchema, identity: Row): void {
  const fields = Object.keys(identity).map((field) => knownField(model, field))
  const present = fields.filter((field) => identity[field] != null)
  if (isUnique(model, present) && !Object.values(identity).includes(undefined)) return
  const keys = model.unique.map((key) => `(${key.join(', ')})`).join(' or ') || 'a unique key, which it lacks'
  throw new Error(
    `Two callers could each create a row of "${model.id}" with (${present.join(', ')}). Give values for ${keys}, and none that is undefined.`,
  )
}
