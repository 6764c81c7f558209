import type { Values } from '../../form/view.ts'
import type { Binding } from '../binding.ts'
import { join, readModel } from '../entry.ts'
import { notationOf } from '../input/notation.ts'
import { rowId } from '../input/rows.ts'
import { showScalar, toInput } from '../input/show.ts'
import { isMultiple, type Node } from '../schema/node.ts'
import { drawnFields } from './drawn-fields.ts'

/** Each field's `prefill`, worked out once for the form. */
export type Prefills = Map<Node, unknown>

/** What the form's controls start with: the model's values, or where it has none, prefills and defaults. */
export function valuesOf(
  { root, model, limits, context }: Binding,
  name: string,
  prefills: Prefills,
): Values {
  const values: Values = {}

  const visit = (node: Node, name: string, held: unknown, isStored: boolean, depth: number) => {
    // A schema that contains itself has no end of empty groups.
    if (depth > limits.depth + 1) return
    const isEmpty = held === undefined || (Array.isArray(held) && held.length === 0 && prefills.has(node))
    const value = isEmpty ? startOf(node, prefills) : toInput(node, held)
    const stored = isStored && !isEmpty
    const fields = drawnFields(node)

    if (fields.length > 0) {
      for (const field of fields)
        visit(field, join(name, field.key), readModel(field, value), stored, depth + 1)
    } else if (node.kind === 'array' && !isMultiple(node)) {
      const rows = rowsOf(node, value)
      values[name] = rows.map((_, index) => String(index))
      rows.forEach((row, index) => {
        visit(node.item(), `${name}[${index}]`, row, stored, depth + 1)
        if (row != null) values[`${name}[${index}].id`] = stored ? [rowId(row, index)] : []
      })
    } else values[name] = textsOf(node, value, context.locale)
  }

  visit(root, name, model, true, 0)
  return values
}

/** What a field holds in a row that is added in the browser. */
export function initialOf(node: Node, prefills: Prefills, locale?: string): string[] {
  const value = startOf(node, prefills)
  if (node.kind === 'array' && !isMultiple(node)) return rowsOf(node, value).map((_, index) => String(index))
  return drawnFields(node).length > 0 ? [] : textsOf(node, value, locale)
}

const startOf = (node: Node, prefills: Prefills) => prefills.get(node) ?? toInput(node, node.initial?.())

/** A list that needs rows starts with that many blank ones. */
function rowsOf({ min = 0, required }: Node, value: unknown): unknown[] {
  const rows: unknown[] = Array.isArray(value) ? value : []
  return Array.from({ length: Math.max(rows.length, required ? min : 0) }, (_, index) => rows[index])
}

function textsOf(node: Node, value: unknown, locale: string | undefined): string[] {
  if (value == null || node.options.control === 'password') return []
  const [one, all] = node.kind === 'array' ? [node.item(), [value].flat()] : [node, [value]]
  return all.map((each) => showScalar(one, each, notationOf(locale)))
}
