import { z } from 'zod'
import { takes } from './blanks.ts'
import { checksOf, definitionOf, redefine, typeOf, type Schema } from './definition.ts'

const merged = new WeakMap<Schema, Schema | undefined>()

/** For `A.and(B)`, one object or list that takes the same input. Undefined when there is none. */
export function mergedSides(intersection: Schema): Schema | undefined {
  const { left, right } = definitionOf(intersection)
  if (!left || !right) return undefined
  if (!merged.has(intersection)) {
    let both = merge(left, right)
    if (both && takes(intersection, null)) both = z.nullable(both)
    if (both && takes(intersection, undefined)) both = z.optional(both)
    merged.set(intersection, both)
  }
  return merged.get(intersection)
}

/** Whether there is an object, a list or a record in it, as opposed to single values only. */
export function hasParts(schema: Schema): boolean {
  const { type, innerType, in: first, out, options = [], left, right } = definitionOf(schema)
  if (type === 'lazy') return hasParts((schema as z.core.$ZodLazy)._zod.innerType)
  const inside = [innerType, first, out, left, right, ...options]
  return (
    ['object', 'array', 'record', 'tuple', 'map', 'set'].includes(type) ||
    inside.some((each) => each && hasParts(each))
  )
}

function merge(one: Schema, other: Schema): Schema | undefined {
  const [left, right] = [peel(one), peel(other)]
  if (typeOf(left) === 'union') return distribute(left, (member) => merge(member, right))
  if (typeOf(right) === 'union') return distribute(right, (member) => merge(left, member))

  const [a, b] = [definitionOf(left), definitionOf(right)]
  const checks = [...checksOf(left), ...checksOf(right)]
  if (a.element && b.element) return redefine(z.array(both(a.element, b.element)), { checks })
  if (!a.shape || !b.shape) return undefined

  // A catch-all with a type also judges the other side's fields, which one object cannot say.
  const rests = [a.catchall, b.catchall].map((rest) => rest && typeOf(rest))
  if (rests.some((type) => type && !['never', 'unknown', 'any'].includes(type))) return undefined
  const isLoose = rests.some((type) => type && type !== 'never')
  const catchall = isLoose ? z.unknown() : a.catchall && b.catchall

  const shape = { ...a.shape }
  for (const [key, field] of Object.entries(b.shape))
    shape[key] = Object.hasOwn(shape, key) ? both(shape[key] as Schema, field) : field
  return redefine(z.object(shape), { checks, catchall, sides: [left, right] })
}

const both = (one: Schema, other: Schema) => (one === other ? one : z.intersection(one, other))

function distribute(union: Schema, mergeWith: (member: Schema) => Schema | undefined): Schema | undefined {
  const options = definitionOf(union).options?.map(mergeWith)
  return options?.every((member) => member !== undefined) ? redefine(union, { options }) : undefined
}

/** Takes off the wrappers that say nothing about the parts. */
function peel(schema: Schema): Schema {
  const { type, innerType } = definitionOf(schema)
  if (checksOf(schema).length > 0 && type !== 'intersection') return schema
  if (type === 'lazy') return peel((schema as z.core.$ZodLazy)._zod.innerType)
  if (innerType && ['optional', 'nullable', 'readonly'].includes(type)) return peel(innerType)

  const inner = mergedSides(schema)
  const core = inner && peel(inner)
  return core ? redefine(core, { checks: [...checksOf(core), ...checksOf(schema)] }) : schema
}
