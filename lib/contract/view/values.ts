import type { Values } from '../../form/view.ts'
import type { Binding } from '../binding.ts'
import { join, readModel } from '../entry.ts'
import { notationOf } from '../input/notation.ts'
import { rowId } from '../input/match.ts'
import { showScalar, showStored } from '../input/show.ts'
import { isPrintable, toInput } from '../input/stored.ts'
import { isCheckbox, isMultiple, type Node } from '../schema/node.ts'
import { canHold, controlOf } from './control.ts'
import { drawnFields } from './drawn-fields.ts'

/** Each field's `prefill`, worked out once for the form. */
export type Prefills = Map<Node, unknown>

/** By declared name, such as `tracks[].name`. */
export type Misfits = Map<string, 'text' | 'omit'>

/** What the form's controls start with: the model's values, or where it has none, prefills and defaults. */
export function valuesOf(
  { root, model, limits, context }: Binding,
  name: string,
  { prefills, misfits }: { prefills: Prefills; misfits: Misfits },
): Values {
  const values: Values = {}
  const declared = (name: string) => name.replace(/\[\d+\]/g, '[]')

  const visit = (node: Node, name: string, held: unknown, isStored: boolean, depth: number) => {
    // A schema that contains itself has no end of empty groups.
    if (depth > limits.depth + 1) return
    const isEmpty = held === undefined || (Array.isArray(held) && held.length === 0 && prefills.has(node))
    const value = isEmpty ? startOf(node, prefills) : toInput(node, held)
    const stored = isStored && !isEmpty
    const fields = drawnFields(node)
    // A list of single values is left out as a whole.
    if (!isEmpty && !canShow(node, held, value)) misfits.set(declared(name).replace(/(\[\])+$/, ''), 'omit')
    if (misfits.size > 0 && misfits.get(declared(name)) === 'omit') return

    if (fields.length > 0) {
      for (const field of fields)
        visit(field, join(name, field.key), readModel(field, value), stored, depth + 1)
    } else if (node.kind === 'array' && !isMultiple(node)) {
      const rows = rowsOf(node, value)
      values[name] = rows.map((_, index) => String(index))
      rows.forEach((row, index) => {
        visit(node.item(), `${name}[${index}]`, row, stored, depth + 1)
        if (row !== undefined) values[`${name}[${index}].id`] = stored ? [rowId(row, index)] : []
      })
    } else {
      const isOne = node.kind !== 'array' && !isEmpty && held !== null && node.options.control !== 'password'
      const texts = isOne
        ? [showStored(node, held, notationOf(context.locale))]
        : textsOf(node, value, context.locale)
      if (!texts.every((text) => canHold(controlOf(node), text))) misfits.set(declared(name), 'text')
      values[name] = texts
    }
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

/** A field that takes values of several shapes has a control for only one of them. */
function canShow(node: Node, held: unknown, value: unknown): boolean {
  if (value == null || node.options.control === 'file') return true
  if (isCheckbox(node) && node.transforms) return /^(true|false)$/.test(showStored(node, held, notationOf()))
  if (isMultiple(node) && controlOf(node) !== 'file' && Array.isArray(value))
    return value.every((each) => each == null || isPrintable(toInput(node.item(), each)))
  if (node.kind !== 'union' && node.kind !== 'other') return true
  if (drawnFields(node).length === 0) return isPrintable(value) || node.transforms
  return node.transforms || (typeof value === 'object' && !Array.isArray(value) && !isPrintable(value))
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
  return all.map((each) => (one === node ? showScalar : showStored)(one, each, notationOf(locale)))
}
