import { property, readModel } from '../entry.ts'
import { membersOf, type Node } from '../schema/node.ts'
import { isBlank } from './scalar.ts'
import type { Source } from './source.ts'
import { asFieldType, toInput } from './stored.ts'
import { readGiven } from './value.ts'

/** How a form refers to a stored row: by its id, or failing that by its place. */
export function rowId(row: unknown, index: number): string {
  return String(property(row, 'id') ?? `@${index}`)
}

/** Hands out each stored row at most once. */
export function matcher(node: Node, stored: unknown[], source: Source): (input: unknown) => unknown {
  const byId = new Map(stored.map((row, index) => [rowId(row, index), row]))
  const idByField = node.options.matchBy === undefined ? undefined : fieldMatcher(node, byId, source)

  return (input) => {
    const given = property(input, 'id')
    const id = isBlank(given) ? idByField?.(input) : keyText(given)
    if (id === undefined) return undefined
    const row = byId.get(id)
    byId.delete(id)
    return row
  }
}

/** Finds a row's id by the `matchBy` field. It compares what the input is read as, so "007" finds 7. */
function fieldMatcher(node: Node, byId: Map<string, unknown>, source: Source) {
  const { matchBy } = node.options
  const field = membersOf(node.item())
    .flatMap((member) => member.fields())
    .find(({ key }) => key === matchBy)
  if (!field) throw new Error(`The rows of "${node.key}" have no field "${matchBy}". Correct its matchBy.`)

  const ids = new Map(
    [...byId].map(([id, row]) => [keyText(asFieldType(field, toInput(field, readModel(field, row)))), id]),
  )
  ids.delete(undefined)
  return (input: unknown) => ids.get(keyText(readGiven(field, property(input, field.key), undefined, source)))
}

function keyText(key: unknown): string | undefined {
  if (key instanceof Date) return String(key.getTime())
  return key === undefined || typeof key === 'object' ? undefined : String(key).trim()
}
