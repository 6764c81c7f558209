import { definitionOf, typeOf, type Schema } from './definition.ts'
import { unwrap } from './layers.ts'

export type Kind =
  | ('text' | 'number' | 'bigint' | 'boolean' | 'date' | 'choice' | 'file')
  | ('object' | 'array' | 'union' | 'other')

const KINDS: Record<string, Kind> = {
  string: 'text',
  template_literal: 'text',
  number: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  date: 'date',
  file: 'file',
  object: 'object',
  array: 'array',
  union: 'union',
}

/** The values of an enum, of a literal, or of a union of those. */
export const choicesOf = (core: Schema) => [...(core._zod.values ?? [])].filter((value) => value != null)

export function kindOf(core: Schema): Kind {
  if (choicesOf(core).length > 0) return 'choice'
  const { name } = classOf(core) ?? {}
  if (name === 'File' || name === 'Blob') return 'file'
  return name === 'Date' ? 'date' : (KINDS[typeOf(core)] ?? 'other')
}

/** What a `z.instanceof` asks for. */
export const classOf = (core: Schema) => core._zod.bag.Class as { name: string } | undefined

/** Whether it holds data of any shape, as `z.unknown()` does, and `z.json()`, which is a union that lists itself. */
export function isFreeForm(core: Schema): boolean {
  const { type, options = [] } = definitionOf(core)
  if (type === 'any' || type === 'unknown') return true
  if (!options.some((member) => typeOf(member) === 'record')) return false
  // In an older zod, a copy of a lazy schema makes its own union, so the two are compared by their members.
  const outline = (union: Schema) => definitionOf(union).options?.map(typeOf).join()
  return options
    .map(definitionOf)
    .some(({ element }) => element && unwrap(element).map(outline).includes(outline(core)))
}
