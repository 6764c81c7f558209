import type { z } from 'zod'
import { optionsOf, type FieldOptions } from '../field.ts'
import { definitionOf, type Schema } from './definition.ts'

/** A field's options: zod's metadata and `field()`, an outer wrapper's over an inner one's, and what its type implies. */
export function collectOptions(layers: Schema[], key: string): FieldOptions {
  const options: FieldOptions = {}
  for (const layer of layers.toReversed()) {
    const { title, description } = (layer as z.ZodType).meta?.() ?? {}
    Object.assign(options, title && { label: title }, description && { hint: description }, optionsOf(layer))
  }

  const { type, element } = definitionOf(layers.at(-1) as Schema)
  // Going by the name keeps a password that nobody marked out of the page.
  if (type === 'string' && /password|passphrase/i.test(key)) options.control ??= 'password'
  if (options.control === 'password') options.writeOnly = true

  if (type === 'file' || (element && definitionOf(element).type === 'file')) options.virtual = true
  return options
}
