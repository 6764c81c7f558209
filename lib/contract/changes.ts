import { isPlainObject } from '../support/plain-object.ts'
import { byContent } from '../support/same.ts'
import { property, type Entry } from './entry.ts'
import { modelNames } from './schema/node.ts'

type Fields = Record<string, unknown>

/** Whether a validated field differs from the model's. A list also changes when its order does. */
export function isChanged(entry: Entry): boolean {
  const { node, children, current } = entry
  if (node.options.readOnly) return false
  if (!children || isWhole(entry)) return !entry.kept && !isSame(synced(entry), current)
  if (node.kind !== 'array') return current == null || children.some(isChanged)

  const stored: unknown[] = Array.isArray(current) ? current : []
  if (current == null && !node.required) return true
  if (!children.some((row) => row.node.kind === 'object')) return !isSame(synced(entry), current ?? [])
  return (
    stored.length !== children.length ||
    children.some((row, at) => row.current !== stored[at] || isChanged(row))
  )
}

/** A copy of the model with the validated values in it. */
export function synced(entry: Entry): unknown {
  if (entry.plain && entry.current === undefined) return { ...(entry.value as Fields) }
  const { node, children, current } = entry
  if (entry.kept) return current === undefined ? entry.value : current
  if (!children) return entry.value
  if (isWhole(entry)) return mapRows(entry, synced) ?? withId(entry)
  if (node.kind === 'array') return children.map(synced)

  const stale = staleKeys(entry)
  const model: Fields = Object.fromEntries(
    Object.entries(current ?? {}).filter(([key]) => !stale.includes(key)),
  )
  for (const child of children) if (isWritten(child, entry)) write(model, child, synced(child))
  return model
}

/** Only the fields that differ, in the model's names. A stored row is its id and what differs in it. */
export function changesOf(entry: Entry): Fields {
  const changes: Fields = Object.fromEntries(staleKeys(entry).map((key) => [key, null]))
  for (const child of entry.children ?? []) {
    if (!isWritten(child, entry)) continue
    // Storage ignores `undefined`, so an optional field that was emptied becomes null.
    write(changes, child, mapRows(child, rowChanges) ?? synced(child) ?? null)
  }
  return changes
}

/** Lays values over others. In a form over several models, those for one model join what it already has. */
export function overlay(root: Entry, under: object, over: object): Fields {
  const joined: Fields = { ...under, ...over }
  for (const part of modelNames(root.node)) {
    const added = property(over, part)
    if (isPlainObject(added)) joined[part] = { ...(property(under, part) as Fields | undefined), ...added }
  }
  return joined
}

function rowChanges(row: Entry): unknown {
  const id = property(row.current, 'id')
  if (id != null && row.kept) return { id }
  return id == null || isWhole(row) || !row.children ? synced(row) : { id, ...changesOf(row) }
}

/** Whether its value is what a transform or a check made of it, and not the sum of its parts. */
const isWhole = ({ node, replaced }: Entry) => node.transforms || replaced

/** Maps a list's rows. One that a transform has only moved is still that row, with its id. */
function mapRows(list: Entry, map: (row: Entry) => unknown): unknown[] | undefined {
  const { node, children, value } = list
  if (node.kind !== 'array' || !children || !Array.isArray(value)) return undefined
  if (!isWhole(list)) return children.map(map)
  const rows = new Map(children.filter((row) => isPlainObject(row.value)).map((row) => [row.value, row]))
  return value.map((each: unknown) => {
    const row = rows.get(each)
    rows.delete(each)
    return row ? map(row) : each
  })
}

/** A stored row that a transform has rewritten is updated, and not replaced by a new one. */
function withId({ step, value, current }: Entry): unknown {
  const id = typeof step === 'number' ? property(current, 'id') : undefined
  return id != null && isPlainObject(value) ? { ...value, id } : value
}

/** What the model still holds of a union's member that is no longer the chosen one. */
function staleKeys({ node, current }: Entry): string[] {
  const keys = node.foreign?.map(({ key, options }) => options.from ?? key) ?? []
  return keys.filter((key) => property(current, key) != null)
}

function isWritten(entry: Entry, parent: Entry): boolean {
  const { virtual, readOnly, writeOnly } = entry.node.options
  if (virtual || readOnly) return false
  // A new record also needs its empty lists and nulls.
  const isNew = entry.current === undefined && !writeOnly && property(parent.current, 'id') == null
  return (isNew && entry.value !== undefined) || isChanged(entry)
}

function write(target: Fields, { node: { key, options } }: Entry, value: unknown) {
  const name = options.from ?? key
  if (options.on) target[options.on] = { ...(target[options.on] as Fields | undefined), [name]: value }
  else target[name] = value
}

/** An empty field is no change from a missing one. */
const isSame = byContent((a, b) => a === b || Object.is(a, b) || (a == null && b == null))
