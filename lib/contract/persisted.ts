import { isPlainObject } from '../support/plain-object.ts'
import { property, type Entry } from './entry.ts'
import { membersOf, modelNames, type Node } from './schema/node.ts'

/** What a repository gets: no field with `persist: false`, be it in the changes or in a model that is inserted. */
export function persisted({ node }: Entry, model: object, changes: object) {
  const inserted = without(node, model) as Record<string, unknown>
  const stored = modelNames(node).filter((name) => hasId(property(model, name)))
  const asTheyAre = Object.fromEntries(stored.map((name) => [name, property(model, name)]))
  return {
    model: hasId(model) || inserted === model ? model : { ...inserted, ...asTheyAre },
    changes: without(node, changes) as object,
  }
}

const hasId = (model: unknown) => property(model, 'id') != null

/** The same value where there is nothing to leave out. */
function without(node: Node, value: unknown): unknown {
  const members = membersOf(node)
  if (Array.isArray(value)) {
    const item = members.find(({ kind }) => kind === 'array')?.item()
    const rows = item ? value.map((row) => without(item, row)) : value
    return rows.some((row, at) => row !== value[at]) ? rows : value
  }
  return members
    .flatMap((member) => member.fields())
    .reduce((holder, field) => {
      const { on } = field.options
      const drop = (model: unknown) => withoutField(field, model)
      return on ? changing(holder, on, drop) : drop(holder)
    }, value)
}

function withoutField(field: Node, holder: unknown): unknown {
  const { from = field.key, persist } = field.options
  return changing(holder, from, (value) => (persist === false ? undefined : without(field, value)))
}

function changing(holder: unknown, key: string, change: (value: unknown) => unknown): unknown {
  if (!isPlainObject(holder) || !Object.hasOwn(holder, key)) return holder
  const { [key]: old, ...rest } = holder
  const value = change(old)
  return value === old ? holder : value === undefined ? rest : { ...holder, [key]: value }
}
