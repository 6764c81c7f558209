import type { z } from 'zod'
import { isOnlyBlank } from './blanks.ts'
import { definitionOf, preprocessorOf, redefine, withChecksOf, type Schema } from './definition.ts'
import { hasParts, mergedSides } from './intersection.ts'

/** The schema, then each schema it wraps, down to the one that says what the input is. */
export function unwrap(schema: Schema): Schema[] {
  const inner = innerOf(schema)
  return inner ? [schema, ...unwrap(inner)] : [schema]
}

/** The same wrappers, checks and options around another core. */
export function replaceCore(schema: Schema, replace: (core: Schema) => Schema): Schema {
  const inner = innerOf(schema)
  return inner ? rewrap(schema, inner, replaceCore(inner, replace)) : replace(schema)
}

/** The schema for input that has been through its `z.preprocess` functions. */
export function afterPreprocessing(schema: Schema): Schema {
  const inner = innerOf(schema)
  if (!inner) return schema
  const rest = afterPreprocessing(inner)
  if (preprocessorOf(schema)) return withChecksOf(schema, rest)
  return rest === inner ? schema : rewrap(schema, inner, rest)
}

function innerOf(schema: Schema): Schema | undefined {
  const { type, innerType, in: first, out, options, discriminator, left } = definitionOf(schema)
  if (type === 'lazy') return (schema as z.core.$ZodLazy)._zod.innerType
  // `z.preprocess` starts with a function, so only its far end has a type.
  if (first) return preprocessorOf(schema) ? out : first
  if (left) return mergedSides(schema) ?? (hasParts(schema) ? undefined : left)
  if (!options || discriminator !== undefined) return type === 'promise' ? undefined : innerType
  // `z.email().or(z.literal(''))` is an e-mail address that may be blank.
  const filled = options.filter((member) => !isOnlyBlank(member))
  return filled.length === 1 ? filled[0] : undefined
}

function rewrap(wrapper: Schema, inner: Schema, replaced: Schema): Schema {
  const definition = definitionOf(wrapper)
  if (definition.options)
    return redefine(wrapper, {
      options: definition.options.map((each) => (each === inner ? replaced : each)),
    })
  const slot = (['innerType', 'in', 'out', 'left'] as const).find((name) => definition[name] === inner)
  return slot ? redefine(wrapper, { [slot]: replaced }) : withChecksOf(wrapper, replaced)
}
