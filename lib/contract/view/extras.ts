import type { Context } from '../../context/context.ts'
import type { FieldView } from '../../form/view.ts'
import { notationOf } from '../input/notation.ts'
import { isCheckbox, type Node } from '../schema/node.ts'
import { humanize, translate } from '../translate.ts'
import { choicesOf } from '../validation/choices.ts'
import { showBytes } from '../validation/messages.ts'
import { patternOf } from './pattern.ts'

/** What a control needs beyond its attributes: its choices, a file's limit, or a textarea's check. */
export async function extras(node: Node, control: string, context: Context): Promise<Partial<FieldView>> {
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
        ...(node.options.trim === false && { keepsSpaces: true }),
        message: translate(context.locale, 'This is too short, or not in the right format.'),
      },
    }
  if (!['select', 'radio', 'checkbox'].includes(control) || isCheckbox(node)) return {}

  // What a function loads is data, such as artists' names, and is not translated.
  const { options = ownChoices(one, control === 'radio') } = node.options
  const say = (label: string) => (typeof options === 'function' ? label : translate(context.locale, label))
  const choices = typeof options === 'function' ? await choicesOf(node, context) : options
  return { options: choices.map(({ value, label }) => ({ value: String(value), label: say(label) })) }
}

/** An enum's members, yes and no, or each number of a short range. */
function ownChoices({ kind, choices, min = 0, max = -1, step, blank }: Node, isRadio: boolean) {
  if (kind === 'boolean') return [true, false].map((value) => ({ value, label: value ? 'Yes' : 'No' }))
  const length = kind === 'number' && step === 1 && max - min < 200 ? max - min + 1 : 0
  const values = length > 0 ? Array.from({ length }, (_, index) => min + index) : choices
  const filled = values
    .filter((value) => value !== '')
    .map((value) => ({ value: String(value), label: humanize(String(value)) }))
  // A select has its blank already.
  return isRadio && (blank === '' || choices.includes(''))
    ? [{ value: '', label: 'None' }, ...filled]
    : filled
}

/** How the browser reads the field's text as the value that its schema takes in. */
export function kindOf(
  node: Node,
  control: string,
  { locale }: Context,
): Pick<FieldView, 'kind' | 'decimal'> {
  const { kind, choices, preprocesses } = node.kind === 'array' ? node.item() : node
  const type = kind === 'choice' ? typeof choices[0] : kind
  if (preprocesses || (type !== 'number' && type !== 'bigint' && type !== 'boolean' && type !== 'date'))
    return {}
  return {
    kind: type,
    ...(type === 'number' && control === 'text' && { decimal: notationOf(locale).decimal }),
  }
}
