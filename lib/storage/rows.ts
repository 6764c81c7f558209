import { isPlainObject } from '../support/plain-object.ts'
import { byContent } from '../support/same.ts'
import { StorageError } from './errors.ts'

export type Row = Record<string, unknown>

/** How a list of child rows hangs on its parent. */
export interface ChildList {
  /** The child's field that holds the parent's id. */
  parentKey: string
  /** The child's field that holds its place in the list, from 1. */
  position?: string
}

export function isUpperBound(condition: unknown): condition is { lessThan: unknown } {
  return isPlainObject(condition) && 'lessThan' in condition
}

/** `findBy` compares for equality only, whatever a caller was tricked into passing. */
export function exactly(values: object): Row {
  return Object.fromEntries(Object.entries(values).map(([field, value]) => [field, [value]]))
}

export function definedValues(values: object): Row {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined))
}

/** Whether changes raise the version and the stamps. The id alone does, though it is never written. */
export const isUpdate = (changes: object, lock?: string): boolean =>
  Object.keys(definedValues(changes)).some((field) => field !== lock)

/** The values of an insert. An `id` of null marks a new model, as a missing one does. */
export function newValues(values: Row): Row {
  return definedValues({ ...values, id: values.id ?? undefined })
}

/** Pairs each row of a new list with the stored row of its id, and refuses an id that is not this parent's. */
export function pairRows(field: string, list: ChildList, parentId: unknown, stored: Row[], rows: Row[]) {
  const unclaimed = new Map(stored.map((row) => [String(row.id), row]))
  const pairs = rows.map(({ id, ...given }, index) => {
    const values = definedValues(given)
    values[list.parentKey] = parentId
    if (list.position) values[list.position] = index + 1
    if (id === undefined || id === null) return { values, stored: undefined }

    const match = unclaimed.get(String(id))
    if (!unclaimed.delete(String(id))) throw new StorageError('missing', [field])
    return { values, stored: match }
  })
  return { pairs, removed: [...unclaimed.values()] }
}

/** By content, as a database compares dates, arrays and JSON. */
export const isSame = byContent((a, b) => a === b)
