import { order } from '../columns/column.ts'
import { fitted, kept, type Path } from '../columns/values.ts'
import { isStorageError, StorageError } from '../errors.ts'
import { matcher } from '../memory-filter.ts'
import { merge, newRow, stampsOf } from '../memory-rows.ts'
import { omit, pick } from '../relations/keys.ts'
import type { ModelSchema, OwnedList } from '../relations/schema.ts'
import { definedValues, exactly, isSame, isUpdate, newValues, pairRows, type Row } from '../rows.ts'
import { copyOf } from './copy.ts'
import type { Tables } from './tables.ts'

interface Written {
  model: ModelSchema
  row: Row
  stored?: Row
  path: Path
}

type Owner = Pick<OwnedList, 'model' | 'children'>

/** Writes one table and its children. Each write must run in a transaction, which takes it back if it is refused. */
export function memoryWriter(tables: Tables, model: ModelSchema) {
  const { name, lock, children } = model
  const matching = (filter: Row) => tables.rowsOf(model).filter(matcher(name, filter, model.columns))

  /** Keys are checked at the end, so that the rows of a list may trade unique values. */
  function write(values: Row, stored?: Row): Row {
    const written: Written[] = []
    const saved = put(tables, { model, children }, values, stored, written)
    for (const { model: own, row, stored: before, path } of written) {
      try {
        tables.check(own, row, before)
      } catch (error) {
        throw path.length > 0 && isStorageError(error)
          ? new StorageError(error.reason, [`${path[0]}`])
          : error
      }
    }
    return copyOf(saved)
  }

  return {
    insert: (values: Row) => write(fitted(name, model, newValues(values), kept)),

    update(held: Row, changes: Row): Row {
      const values = fitted(name, model, omit(definedValues(changes), ['id']), kept)
      const [stored] = matching(exactly(pick(held, model.key)))
      if (!stored) throw new StorageError('stale')
      if (!isUpdate(changes, lock)) return write({}, stored)
      if (lock) {
        if ((stored[lock] ?? null) !== (values[lock] ?? held[lock] ?? null)) throw new StorageError('stale')
        values[lock] = Number(stored[lock] ?? 0) + 1
      }
      return write({ ...stampsOf(model), ...values }, stored)
    },

    deleteWhere(filter: Row): number {
      const rows = matching(filter)
      tables.remove(model, rows)
      return rows.length
    },
  }
}

/** A row with the defaults of its table. */
export function filled(tables: Tables, model: ModelSchema, values: Row, stored?: Row, path?: Path): Row {
  const base = stored ?? pick(newRow(model, tables.serial(model, values.id)), Object.keys(model.columns))
  return copyOf(merge(base, values, { table: model.table }, () => 0, path))
}

/** Stores a row and its lists unchecked, and gives it with them. */
function put(
  tables: Tables,
  owner: Owner,
  values: Row,
  stored: Row | undefined,
  written: Written[],
  path: Path = [],
) {
  const { model, children } = owner
  const row = filled(tables, model, omit(values, Object.keys(children)), stored, path)
  tables.replace(model, stored, row)
  written.push({ model, row, stored, path })

  const saved = { ...row }
  for (const [field, list] of Object.entries(children)) {
    const place = list.position ?? 'id'
    const before = tables.matching(list.model, [list.parentKey], row, ['id'])
    const given = values[field] as Row[] | undefined
    const { pairs, removed } = given
      ? pairRows(field, list, row.id, before, given)
      : { pairs: before.map((each) => ({ stored: each, values: {} })), removed: [] }
    tables.remove(list.model, removed)
    saved[field] = pairs
      .map((pair, at) => {
        const stamps = pair.stored && isChanged(pair.stored, pair.values) && stampsOf(list.model)
        return put(tables, list, { ...stamps, ...pair.values }, pair.stored, written, [...path, field, at])
      })
      .sort((a, b) => order(a[place], b[place]))
  }
  return saved
}

const isChanged = (stored: Row, values: Row) =>
  Object.entries(values).some(([field, value]) => field in stored && !isSame(stored[field], value))
