import { StorageError } from '../errors.ts'
import { onUndo } from '../memory-database.ts'
import { keyOf, pick } from '../relations/keys.ts'
import type { ModelSchema } from '../relations/schema.ts'
import type { Row } from '../rows.ts'
import type { Database } from '../transaction.ts'

export type Tables = ReturnType<typeof memoryTables>

/** The rows of every table of a schema, with its unique and foreign keys. A stored row is never changed in place. */
export function memoryTables(database: Database, models: Record<string, ModelSchema>) {
  // Each row has a slot, so that a rollback puts it back in its place.
  const slots = new Map(Object.values(models).map((model) => [model, new Map<object, Row>()]))
  const slotOf = new WeakMap<Row, object>()
  const serials = new Map<ModelSchema, number>()

  function rowsOf(model: ModelSchema): Row[] {
    const source = model.derivedFrom && models[model.derivedFrom]
    if (!source) return [...(slots.get(model)?.values() ?? [])]
    const fields = Object.keys(model.columns)
    const rows = rowsOf(source).filter((row) =>
      fields.every((field) => row[field] != null || !model.columns[field]?.notNull),
    )
    return [...new Map(rows.map((row) => [keyOf(row, model.key), pick(row, fields)])).values()]
  }

  /** The rows whose `to` fields equal this row's `from` fields. */
  function matching(model: ModelSchema, to: string[], row: Row, from = to): Row[] {
    const key = keyOf(row, from)
    return key === undefined ? [] : rowsOf(model).filter((other) => keyOf(other, to) === key)
  }

  function replace(model: ModelSchema, before: Row | undefined, after: Row | undefined): void {
    const slot = (before && slotOf.get(before)) ?? {}
    const set = (row?: Row) => (row ? slots.get(model)?.set(slot, row) : slots.get(model)?.delete(slot))
    // Transactions are not isolated, and a rollback must not take back what another has written since.
    onUndo(database, () => slots.get(model)?.get(slot) === after && set(before))
    if (after) slotOf.set(after, slot)
    set(after)
  }

  /** The rows that point at a row, by each foreign key. */
  const dependents = (model: ModelSchema, row: Row) =>
    Object.values(models)
      .filter(({ derivedFrom }) => !derivedFrom)
      .flatMap((other) => other.references.map((reference) => ({ other, ...reference })))
      .filter((reference) => reference.model === model.id)
      .map((reference) => ({
        ...reference,
        find: () => matching(reference.other, reference.fields, row, reference.to),
      }))

  function remove(model: ModelSchema, rows: Row[]): void {
    const gone = cascade(model, rows)
    if (gone.some(({ find }) => find().length > 0)) throw new StorageError('missing')
  }

  /** Gives the foreign keys that must have no rows left once every cascade is done. */
  function cascade(model: ModelSchema, rows: Row[]): ReturnType<typeof dependents> {
    for (const row of rows) replace(model, row, undefined)
    return rows
      .flatMap((row) => dependents(model, row))
      .flatMap((reference) => {
        const { other, fields, onDelete, find } = reference
        if (onDelete === 'restrict') return [reference]
        if (onDelete === 'cascade') return cascade(other, find())
        const nulls = Object.fromEntries(fields.map((field) => [field, null]))
        for (const row of find()) replace(other, row, { ...row, ...nulls })
        return []
      })
  }

  /** Refuses a row that was just written, if a key is against it. */
  function check(model: ModelSchema, row: Row, before?: Row): void {
    const taken = model.unique.find((fields) => matching(model, fields, row).length > 1)
    if (taken) throw new StorageError('taken', taken)
    const isMoved = (fields: string[]) => keyOf(row, fields) !== (before && keyOf(before, fields))
    for (const { fields, model: id, to } of model.references) {
      const target = isMoved(fields) && keyOf(row, fields) !== undefined && models[id]
      if (target && matching(target, to, row, fields).length === 0) throw new StorageError('missing', fields)
    }
  }

  /** The next value of a table's sequence, which stays ahead of ids that were given. */
  function serial(model: ModelSchema, given: unknown): number {
    const last = serials.get(model) ?? 0
    const next = given == null ? last + 1 : Math.max(last, Number(given) || last + 1)
    serials.set(model, next)
    return next
  }

  return { rowsOf, matching, replace, remove, check, serial }
}
