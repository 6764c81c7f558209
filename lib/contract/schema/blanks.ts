import type { z } from 'zod'
import { constraintsOf } from './constraints.ts'
import { definitionOf, preprocessorOf, type Schema } from './definition.ts'

export type Blank = null | undefined | ''

/** Stands for a default, or a catch, that takes the place of a blank. */
const FILLED_IN = Symbol('filled in')

/** What a blank becomes, and whether the field needs more than that. It runs none of the user's code. */
export function blankOf(schema: Schema): { blank: Blank; required: boolean; mayBeLeftOut: boolean } {
  const taken = ([null, undefined, ''] as const).filter((blank) => takes(schema, blank))
  const mayBeLeftOut = taken.includes(undefined) || takes(schema, FILLED_IN)
  return { blank: taken[0], required: taken.length === 0 && !mayBeLeftOut, mayBeLeftOut }
}

/** Whether the schema says that it takes this blank. `z.string()` does not say so of the empty text. */
export function takes(schema: Schema, blank: Blank | typeof FILLED_IN): boolean {
  const { type, innerType, in: first, out, options, left, right } = definitionOf(schema)
  if (type === 'lazy') return takes((schema as z.core.$ZodLazy)._zod.innerType, blank)
  if (first && out) return takes(preprocessorOf(schema) ? out : first, blank)
  if (options) return options.some((member) => takes(member, blank))
  if (left && right) return takes(left, blank) && takes(right, blank)
  if (type === 'nonoptional' && blank === undefined) return false
  if (Object.hasOwn(TAKEN, type) && TAKEN[type] === blank) return true
  if (innerType) return takes(innerType, blank)
  if (type !== 'string') return schema._zod.values?.has(blank as Blank) ?? false
  const { min, max } = constraintsOf(schema)
  return blank === '' && (min === 0 || max === 0)
}

/** Whether a union's member is there only to let a blank through. */
export function isOnlyBlank(schema: Schema): boolean {
  const { type } = definitionOf(schema)
  if (type === 'string') return constraintsOf(schema).max === 0
  const { values } = schema._zod
  return type === 'void' || (!!values && [...values].every((value) => value == null || value === ''))
}

const TAKEN: Record<string, unknown> = {
  optional: undefined,
  void: undefined,
  nullable: null,
  default: FILLED_IN,
  prefault: FILLED_IN,
  catch: FILLED_IN,
}
