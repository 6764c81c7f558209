import { z } from 'zod'
import { optionsOf, type FieldOptions } from '../field.ts'
import { definitionOf, preprocessorOf, typeOf, type Schema } from './definition.ts'
import type { Kind } from './kind.ts'
import { unwrap } from './layers.ts'

/** A field's options: zod's metadata and `field()`, an outer wrapper's over an inner one's, and what its type implies. */
export function collectOptions(layers: Schema[], key: string, kind: Kind, trim?: boolean): FieldOptions {
  const options: FieldOptions = trim === false ? { trim } : {}
  for (const layer of layers.flatMap(withSides).toReversed()) {
    const { title, description } = (layer as z.ZodType).meta?.() ?? z.globalRegistry.get(layer) ?? {}
    Object.assign(options, title && { label: title }, description && { hint: description }, optionsOf(layer))
  }

  const { type, element } = definitionOf(layers.at(-1) as Schema)
  // Going by the name keeps a password that nobody marked out of the page.
  if (type === 'string' && /password|passphrase/i.test(key)) options.control ??= 'password'
  if (options.control === 'password') options.writeOnly = true
  // The function is there for text such as "$5", which a number input cannot hold.
  if (kind === 'number' && !options.options && layers.some(preprocessorOf)) options.control ??= 'text'

  if (type === 'file' || (element && typeOf(element) === 'file')) options.virtual = true
  return options
}

/** An intersection has the options of both its sides. */
function withSides(layer: Schema): Schema[] {
  const { left, right } = definitionOf(layer)
  return left && right ? [layer, ...[right, left].flatMap(unwrap).flatMap(withSides)] : [layer]
}
