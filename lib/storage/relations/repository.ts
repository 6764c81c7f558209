import { definedValues, exactly, type Row } from '../rows.ts'
import type { Adapter, Clause } from './adapter.ts'
import { filterClause } from './clauses.ts'
import type { Schema } from './define.ts'
import { divide } from './divide.ts'
import { among, keyOf, omit, pick, sorted } from './keys.ts'
import { saveLinks } from './links.ts'
import { blanksOf, complete, namesIn } from './load.ts'
import { childrenOf, orderOf, type Plan, planOf } from './plan.ts'
import { knownField, type ModelSchema } from './schema.ts'
import { settle } from './settle.ts'
import { withSlug } from './slug.ts'
import { sourceOn } from './source.ts'
import type { Repositories } from './types.ts'

/** A repository for each table of a schema. */
export function repositoriesOn<Of extends Schema>(schema: Of, adapter: Adapter): Repositories<Of> {
  const entries = Object.entries(schema.models).map(([id, model]) => [
    id,
    repositoryOn(adapter, model, model.with),
  ])
  return Object.fromEntries(entries)
}

function repositoryOn(adapter: Adapter, model: ModelSchema, extras: object) {
  const { database } = adapter
  const asked = planOf(model, extras)
  const plan: Plan = { ...asked, related: { ...childrenOf(model), ...asked.related } }
  const clauseOf = (filter?: Row) => filterClause(model, filter, plan.values)
  const byKey = (row: Row) => exactly(pick(row, model.key))

  async function select(where: Clause, limit?: number, { values, related } = plan): Promise<Row[]> {
    const rows = await adapter.select({ model, where, values, limit, order: orderOf(model) })
    return complete(adapter, { values, related }, rows)
  }

  /** Writes the row and then its lists, all or nothing, and reads it back with all that was asked for. */
  async function save(given: Row, stored?: Row): Promise<Row> {
    const { own, links } = divide(model, asked, definedValues(given), stored)
    const writer = adapter.writer(model)
    const write = () =>
      withSlug(adapter, model, own, stored, (values) =>
        stored ? writer.update(stored, values) : writer.insert(values),
      )
    if (namesIn(asked).length === 0) return write()

    return database.transaction(async () => {
      const row = await write()
      for (const { name, link } of links) await saveLinks(adapter, name, link, row, given[name])
      return (await select({ match: byKey(row) }))[0] ?? row
    })
  }

  const repository = {
    name: model.name,
    key: model.key,
    with: (more: object): object => repositoryOn(adapter, model, { ...extras, ...more }),
    source: (filter?: Row) => sourceOn(adapter, model, asked, clauseOf(filter)),

    async find(id: unknown) {
      if (model.key.length === 1) return repository.findBy({ [`${model.key}`]: id })
      throw new Error(`"${model.id}" has a composite key. Use findBy({ ${model.key.join(', ')} }).`)
    },
    findBy: async (values: Row) => (await select(clauseOf(exactly(values)), 1))[0],
    where: async (filter?: Row) => select(clauseOf(filter)),
    count: async (filter?: Row) => adapter.count(model, clauseOf(filter)),
    distinct: async (field: string, filter?: Row) =>
      sorted(model, field, await adapter.distinct(model, knownField(model, field), clauseOf(filter))),

    async load(models: Row[], more: object) {
      const wanted = planOf(model, more)
      const rows =
        models.length > 0 ? await select({ match: among(models, model.key) }, undefined, wanted) : []
      const found = new Map(rows.map((row) => [keyOf(row, model.key), pick(row, namesIn(wanted))]))
      return models.map((each) => ({ ...each, ...(found.get(keyOf(each, model.key)) ?? blanksOf(wanted)) }))
    },

    insert: (values: Row) => save(values),
    update: (stored: Row, changes: Row) => save(changes, stored),
    findOrCreate: (identity: Row, values: Row = {}) =>
      settle(model, repository, { identity, values }, (found) => found),
    upsert: (identity: Row, values: Row) =>
      settle(model, repository, { identity, values }, (found) =>
        // An update of nothing locks the row and reads its version, so that callers take turns.
        database.transaction(async () =>
          save(omit(values, Object.keys(identity)), await adapter.writer(model).update(found, {})),
        ),
      ),

    delete: async (stored: Row) => void (await adapter.writer(model).deleteWhere(byKey(stored))),
    async deleteWhere(filter: Row) {
      const { deleteWhere } = adapter.writer(model)
      const others = Object.keys(omit(filter, Object.keys(model.columns)))
      if (others.length === 0) return deleteWhere(filter)
      const rows = await adapter.select({ model, where: clauseOf(filter), order: [] })
      const keys = model.key.length === 1 ? [among(rows, model.key)] : rows.map(byKey)
      return database.transaction(async () => {
        let count = 0
        for (const key of keys) count += await deleteWhere({ ...omit(filter, others), ...key })
        return count
      })
    },
  }
  return repository
}
