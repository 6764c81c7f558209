import { z } from 'zod'

export type Schema = z.core.$ZodType

/** The parts of zod's definitions that are read here. Each type of schema has a few of them. */
export interface Definition {
  type: string
  coerce?: boolean
  checks?: z.core.$ZodCheck<never>[]
  error?: (issue: object) => string | { message: string } | null | undefined
  innerType?: Schema
  in?: Schema
  out?: Schema
  reverseTransform?: (value: unknown, payload: z.core.ParsePayload) => unknown
  defaultValue?: unknown
  shape?: Record<string, Schema>
  catchall?: Schema
  element?: Schema
  options?: Schema[]
  discriminator?: string
  unionFallback?: boolean
  inclusive?: boolean
  left?: Schema
  right?: Schema
  /** Not zod's: the two objects that this one was merged from. */
  sides?: Schema[]
}

export const definitionOf = (schema: Schema) => schema._zod.def as Definition

export const typeOf = (schema: Schema) => definitionOf(schema).type

export const checksOf = (schema: Schema) => definitionOf(schema).checks ?? []

/** The function that a `z.preprocess` starts with. */
export function preprocessorOf(schema: Schema): Schema | undefined {
  const first = definitionOf(schema).in
  return first && typeOf(first) === 'transform' ? first : undefined
}

export function redefine(schema: Schema, changes: Partial<Definition>): Schema {
  // Merging descriptors leaves getters, such as a default that is computed, uncalled.
  const definition = z.core.util.mergeDefs(schema._zod.def, changes)
  return z.core.clone(schema, definition, { parent: true })
}

/** Stands for `inner`, with the checks of `outer` after its own. */
export const withChecksOf = (outer: Schema, inner: Schema): Schema =>
  z.lazy(() => inner).check(...(checksOf(outer) as []))
