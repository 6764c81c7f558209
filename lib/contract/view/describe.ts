import type { Context } from '../../context/context.ts'
import type { FieldView, View } from '../../form/view.ts'
import { join } from '../entry.ts'
import { isMultiple, membersOf, type Node } from '../schema/node.ts'
import { humanize, translate } from '../translate.ts'
import { attributesOf, controlOf } from './control.ts'
import { isDrawable, reportLeftOut } from './drawable.ts'
import { conditionOf, drawnFields } from './drawn-fields.ts'
import { extras, kindOf } from './extras.ts'
import { hasSource } from './sources.ts'
import { initialOf, type Misfits, type Prefills } from './values.ts'

export interface Drawing {
  context: Context
  prefills: Prefills
  /** Collects the names whose values may be sent back to the browser. */
  echoed: string[]
  /** The fields whose control cannot hold what the model has: a text input stands in, or they are left out. */
  misfits: Misfits
  /** Collects the names of the fields that are left out. */
  omitted: Set<string>
  /** Collects the fields whose choices can be loaded only once the values are known. */
  sourced: [FieldView, Node][]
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
  noteLeftOut(node, name, drawing)
  for (const field of drawnFields(node)) {
    const isRowId = field.key === 'id' && name.endsWith(']')
    const isTooDeep = depth <= 0 && (field.kind === 'array' || drawnFields(field).length > 0)
    if (isRowId || isTooDeep) continue
    if (drawing.misfits.get(join(name, field.key)) === 'omit') {
      drawing.omitted.add(join(name, field.key))
      continue
    }
    const view = await describe(field, join(name, field.key), depth, drawing, locked)
    const when = conditionOf(node, field.key)
    if (when) view.when = when
    views[field.key] = view
  }
  for (const { when } of Object.values(views))
    if (when)
      Object.assign(when, views[when.name]?.initial && { initial: views[when.name]?.initial }, {
        name: join(name, when.name),
      })
  return views
}

function noteLeftOut(node: Node, name: string, { omitted }: Drawing): void {
  for (const member of membersOf(node)) {
    for (const field of member.fields().filter((each) => !isDrawable(each, member))) {
      omitted.add(join(name, field.key))
      reportLeftOut(field, member, join(name, field.key))
    }
  }
}

async function describe(
  node: Node,
  name: string,
  depth: number,
  drawing: Drawing,
  locked: boolean,
): Promise<View> {
  const { context, prefills, echoed } = drawing
  const { label = humanize(node.key), hint, widget, prefill, readOnly = locked } = node.options
  const say = (text: string) => translate(context.locale, text)
  if (prefill !== undefined)
    prefills.set(node, typeof prefill === 'function' ? await prefill(context) : prefill)
  const initial = initialOf(node, prefills, context.locale)
  const common = {
    name,
    label: say(label),
    ...(hint && { hint: say(hint) }),
    ...(widget && { widget }),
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

  const control = drawing.misfits.has(name) ? 'text' : controlOf(node)
  if (control !== 'password' && control !== 'file') echoed.push(name)
  const attributes = { ...attributesOf(node, control), ...(readOnly && { readOnly }) }
  const view = { ...common, control, attributes, ...kindOf(node, control, context) }
  if (!hasSource(node)) return { ...view, ...(await extras(node, control, context)) }
  drawing.sourced.push([view, node])
  return view
}

/** Right for most English labels. For the others, give the row's schema a label. */
const singular = (label: string) => label.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$/, '')
