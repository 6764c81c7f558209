import { isCheckbox, membersOf, type Node } from '../schema/node.ts'
import { isoDay, readDate } from './dates.ts'
import type { Notation } from './notation.ts'
import { asFieldType, encoded, isPrintable, toInput } from './stored.ts'

/** The text that a form shows for what a model holds. */
export function showStored(node: Node, stored: unknown, notation: Notation): string {
  const value = toInput(node, stored)
  if (isCheckbox(node) && value != null) {
    const ticked = node.kind === 'text' ? stored : asFieldType(node, value)
    if (typeof ticked === 'boolean') return String(ticked)
  }
  const hasCodec = node.kind === 'union' && membersOf(node).some(({ transforms }) => transforms)
  return showScalar(node, hasCodec ? encoded(node.core, value) : value, notation)
}

/** The text for a value that the schema takes in. Reading it back gives the value again. */
export function showScalar(node: Node, value: unknown, notation: Notation): string {
  const { control } = node.options
  if (value instanceof Date) return showDate(node, value)
  if (typeof value === 'string') {
    const isPicked = control === 'date' || control === 'datetime-local' || (!control && isDay(node))
    const date = isPicked && /^\d{4}-/.test(value) && readDate(value, undefined)
    // An HTML parser drops a textarea's first line break, which React makes up for only if it is a plain one.
    return date instanceof Date ? showDate(node, date) : value.replace(/\r\n?/g, '\n')
  }
  // Text that a transform has split is joined again.
  if (Array.isArray(value) && node.kind === 'text' && value.every(isPrintable)) return value.join()
  if (!isPrintable(value)) return ''
  if (node.kind === 'boolean') return String(asFieldType(node, value))
  // A number input does its own localizing; a text input does not.
  const typedFreely = typeof value === 'number' && control === 'text' && !/e/.test(String(value))
  return typedFreely ? String(value).replace('.', notation.decimal) : String(value)
}

/** Whether this is what a browser sends for the model's value when nobody touches the control. */
export function isUntouched(node: Node, input: string, current: unknown, notation: Notation): boolean {
  const { control = node.format } = node.options
  // An empty value in the model does not fill a required field, and null is shown only by a colour input.
  const isEmpty = (current === null || current === '') && !node.freeForm
  if (isEmpty && (node.required || (current === null && control !== 'color'))) return false

  const shown = showStored(node, current, notation)
  if (input === shown) return true
  // A colour input cannot be empty, so it shows black.
  if (control === 'color') return input === (shown.toLowerCase() || '#000000')
  // A textarea rewrites line breaks, an input drops them, and one for an address also trims.
  if (control === 'email' || control === 'url') {
    const line = shown.replaceAll('\n', '').trim()
    return input === line || (control === 'email' && input === withAsciiDomain(line))
  }
  return (
    shown.includes('\n') && (input.replaceAll('\r\n', '\n') === shown || input === shown.replaceAll('\n', ''))
  )
}

/** Chrome's e-mail input sends `a@münchen.example` as `a@xn--mnchen-3ya.example`. */
function withAsciiDomain(address: string): string {
  return address.replace(/(?<=@)[^@]*$/, (domain) =>
    /[^ -~]/.test(domain) && URL.canParse(`https://${domain}`)
      ? new URL(`https://${domain}`).hostname
      : domain,
  )
}

const isDay = ({ kind, format }: Node) => kind === 'date' || format === 'date'

function showDate({ format, options: { control } }: Node, date: Date): string {
  if (Number.isNaN(date.getTime())) return ''
  if (format === 'datetime' && control !== 'date' && control !== 'datetime-local') return date.toISOString()
  const text = control === 'datetime-local' ? date.toISOString().slice(0, -8) : isoDay(date)
  return text.replace(/^\+0*/, '')
}
