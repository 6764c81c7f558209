import type { Context } from '../../context/context.ts'
import type { FieldView, View } from '../../form/view.ts'
import { join } from '../entry.ts'
import { isCheckbox, isMultiple, type Node } from '../schema/node.ts'
import { humanize, translate } from '../translate.ts'
import { choicesOf } from '../validation/choices.ts'
import { showBytes } from '../validation/messages.ts'
import { attributesOf, controlOf } from './control.ts'
import { conditionOf, drawnFields } from './drawn-fields.ts'
import { patternOf } from './pattern.ts'
import { initialOf, type Prefills } from './values.ts'

export interface Drawing {
  context: Context
  prefills: Prefills
  /** Collects the names whose values may be sent back to the browser. */
  echoed: string[]
}

/** Describes an object's fields. A schema that contains itself stops at `depth`. */
export async function describeFields(
  node: Node,
  name: string,
  depth: number,
  drawing: Drawing,
  locked = false,
) {
  const views: Record<string, View> = {}
  for (const field of drawnFields(node)) {
    const isRowId = field.key === 'id' && name.endsWith(']')
    const isTooDeep = depth <= 0 && (field.kind === 'array' || drawnFields(field).length > 0)
    if (isRowId || isTooDeep) continue
    const view = await describe(field, join(name, field.key), depth, drawing, locked)
    const when = conditionOf(node, field.key)
    views[field.key] = when ? { ...view, when: { ...when, name: join(name, when.name) } } : view
  }
  return views
}

async function describe(
  node: Node,
  name: string,
  depth: number,
  drawing: Drawing,
  locked: boolean,
): Promise<View> {
  const { context, prefills, echoed } = drawing
  const { label = humanize(node.key), hint, prefill, readOnly = locked } = node.options
  const say = (text: string) => translate(context.locale, text)
  if (prefill !== undefined)
    prefills.set(node, typeof prefill === 'function' ? await prefill(context) : prefill)
  const initial = initialOf(node, prefills, context.locale)
  const common = {
    name,
    label: say(label),
    ...(hint && { hint: say(hint) }),
    ...(initial.length > 0 && { initial }),
  }

  if (drawnFields(node).length > 0) {
    return {
      ...common,
      control: 'group',
      fields: await describeFields(node, name, depth - 1, drawing, readOnly),
    }
  }
  if (node.kind === 'array' && !isMultiple(node)) {
    const item = node.item()
    const rowLabel = item.options.label ?? singular(label)
    const value = { ...item, options: { ...item.options, label: rowLabel } }
    const fields =
      drawnFields(item).length > 0
        ? await describeFields(item, `${name}[]`, depth - 2, drawing, readOnly)
        : { value: await describe(value, `${name}[]`, depth - 1, drawing, readOnly) }
    echoed.push(name, `${name}[].id`)
    return { ...common, control: 'rows', rowLabel: say(rowLabel), max: node.max, readOnly, fields }
  }

  const control = controlOf(node)
  if (control !== 'password' && control !== 'file') echoed.push(name)
  const attributes = { ...attributesOf(node, control), ...(readOnly && { readOnly }) }
  return { ...common, control, attributes, ...(await extras(node, control, context)) }
}

async function extras(node: Node, control: string, context: Context): Promise<Partial<FieldView>> {
  const one = node.kind === 'array' ? node.item() : node
  if (control === 'file' && one.max !== undefined) {
    const message = translate(context.locale, 'must be at most {size}', { size: showBytes(one.max) })
    return { limit: { bytes: one.max, message } }
  }
  const pattern = control === 'textarea' && node.kind === 'text' && patternOf(node)
  if (pattern)
    return {
      check: {
        pattern,
        message: translate(context.locale, 'This is too short, or not in the right format.'),
      },
    }
  if (!['select', 'radio', 'checkbox'].includes(control) || isCheckbox(node)) return {}

  // What a function loads is data, such as artists' names, and is not translated.
  const { options = ownChoices(one) } = node.options
  const say = (label: string) => (typeof options === 'function' ? label : translate(context.locale, label))
  const choices = typeof options === 'function' ? await choicesOf(node, context) : options
  return { options: choices.map(({ value, label }) => ({ value: String(value), label: say(label) })) }
}

/** An enum's members, yes and no, or each number of a short range. */
function ownChoices({ kind, choices, min = 0, max = -1, step }: Node) {
  if (kind === 'boolean') return [true, false].map((value) => ({ value, label: value ? 'Yes' : 'No' }))
  const length = kind === 'number' && step === 1 && max - min < 200 ? max - min + 1 : 0
  const values = length > 0 ? Array.from({ length }, (_, index) => min + index) : choices
  return values.map((value) => ({ value: String(value), label: humanize(String(value)) }))
}

/** Right for most English labels. For the others, give the row's schema a label. */
const singular = (label: string) => label.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$/, '')
