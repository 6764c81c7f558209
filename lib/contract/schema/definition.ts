import { z } from 'zod'

export type Schema = z.core.$ZodType

/** The parts of zod's definitions that are read here. Each type of schema has a few of them. */
interface Definition {
  type: string
  coerce?: boolean
  checks?: z.core.$ZodCheck<never>[]
  innerType?: Schema
  in?: Schema
  out?: Schema
  getter?: () => Schema
  reverseTransform?: unknown
  defaultValue?: unknown
  shape?: Record<string, Schema>
  element?: Schema
  options?: Schema[]
  discriminator?: string
}

export const definitionOf = (schema: Schema) => schema._zod.def as Definition

/** The schema, then each schema it wraps, down to the one that says what the input is. */
export function unwrap(schema: Schema): Schema[] {
  const inner = innerOf(schema)
  return inner ? [schema, ...unwrap(inner)] : [schema]
}

/** The same wrappers, checks and options around another core. */
export function replaceCore(schema: Schema, replace: (core: Schema) => Schema): Schema {
  const inner = innerOf(schema)
  if (!inner) return replace(schema)

  const definition = definitionOf(schema)
  const replaced = replaceCore(inner, replace)
  if (definition.type === 'lazy') return z.lazy(() => replaced).check(...((definition.checks ?? []) as []))
  const slot = definition.innerType ? 'innerType' : inner === definition.in ? 'in' : 'out'
  return redefine(schema, { [slot]: replaced })
}

export function redefine(schema: Schema, changes: Partial<Definition> & { catchall?: Schema }): Schema {
  // Merging descriptors leaves getters, such as a default that is computed, uncalled.
  const definition = z.core.util.mergeDefs(schema._zod.def, changes)
  return z.core.clone(schema, definition, { parent: true })
}

const AT_ONCE = { async: false }

/** Checks a value without wording the issues, which is most of what `safeParse` costs. */
export function runSchema(schema: Schema, value: unknown): z.core.ParsePayload {
  return schema._zod.run({ value, issues: [] }, AT_ONCE) as z.core.ParsePayload
}

function innerOf(schema: Schema): Schema | undefined {
  const definition = definitionOf(schema)
  if (definition.type === 'lazy') return (schema as z.core.$ZodLazy)._zod.innerType
  // `z.preprocess` starts with a function, so only its far end has a type.
  if (definition.in) return definitionOf(definition.in).type === 'transform' ? definition.out : definition.in
  return definition.innerType
}
