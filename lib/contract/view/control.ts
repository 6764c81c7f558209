import type { Attributes, Control } from '../../form/view.ts'
import { readDate } from '../input/dates.ts'
import { notationOf } from '../input/notation.ts'
import { showScalar } from '../input/show.ts'
import { isCheckbox, type Node } from '../schema/node.ts'
import { patternOf } from './pattern.ts'

const MAX_LINE_LENGTH = 255
const BY_FORMAT: Record<string, Control> = { email: 'email', url: 'url', date: 'date', time: 'time' }

/** The control that suits a field. */
export function controlOf(node: Node): Control {
  if (node.options.control) return node.options.control
  if (node.kind === 'array') return node.item().kind === 'file' ? 'file' : 'select'
  if (node.options.options) return 'select'
  if (isCheckbox(node)) return 'checkbox'
  if (node.kind === 'choice') return 'select'
  if (node.kind === 'number' || node.kind === 'date' || node.kind === 'file') return node.kind
  if (node.kind !== 'text') return 'text'
  return BY_FORMAT[node.format ?? ''] ?? ((node.max ?? 0) > MAX_LINE_LENGTH ? 'textarea' : 'text')
}

const DAY = String.raw`(?!0+-)\d{4,}-\d\d-\d\d`
const HELD: Partial<Record<Control, RegExp>> = {
  number: /^-?(\d+|\d*\.\d+)(e[+-]?\d+)?$/i,
  date: new RegExp(`^${DAY}$`),
  time: /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/,
  'datetime-local': new RegExp(String.raw`^${DAY}T\d\d:\d\d$`),
  color: /^#[\da-f]{6}$/i,
}

/** A browser empties these controls when their value is not in their format. */
export function canHold(control: Control, text: string): boolean {
  if (text === '' || !HELD[control]) return true
  return (
    HELD[control].test(text) && (!control.startsWith('date') || readDate(text, undefined) instanceof Date)
  )
}

/** The schema's checks as HTML attributes. */
export function attributesOf(node: Node, control: Control): Attributes {
  const { kind, min, max, options } = node
  const attributes: Attributes = { required: isRequired(node), readOnly: options.readOnly }
  const day = (time?: number) =>
    time === undefined ? undefined : showScalar(node, new Date(time), notationOf())

  if (kind === 'array') attributes.multiple = true
  if (control === 'file') attributes.accept = (kind === 'array' ? node.item() : node).mime?.join(',')
  // The checks are about what the function makes, and not about what is typed.
  else if (node.preprocesses) attributes.step = control === 'number' ? 'any' : undefined
  else if (control === 'number' && kind !== 'number') attributes.step = kind === 'bigint' ? 1 : 'any'
  else if (control === 'number') Object.assign(attributes, { min, max, step: node.step ?? 'any' })
  else if (kind === 'date' && control !== 'text') {
    // A day means its midnight, so a bound later that day rules the day out.
    const first = min !== undefined && control === 'date' ? Math.ceil(min / 864e5) * 864e5 : min
    Object.assign(attributes, { min: day(first), max: day(max) })
  } else if (control === 'date') attributes.max = '9999-12-31'
  else if (control === 'text' && (kind === 'number' || kind === 'bigint')) {
    attributes.inputMode = Number.isInteger(node.step) ? 'numeric' : 'decimal'
  } else if (
    kind === 'text' &&
    !['select', 'radio', 'checkbox', 'date', 'time', 'datetime-local', 'hidden'].includes(control)
  ) {
    const pattern = control === 'textarea' ? undefined : patternOf(node)
    Object.assign(attributes, { minLength: min, maxLength: max, pattern })
  }
  return Object.fromEntries(
    Object.entries(attributes).filter(([, value]) => value !== undefined && value !== false),
  )
}

/** On a checkbox `required` means "must be ticked", and on a list "choose at least one". */
function isRequired(node: Node): boolean {
  if (node.kind === 'array') return node.required && (node.min ?? 0) > 0
  return node.required && !(node.kind !== 'choice' && isCheckbox(node))
}
