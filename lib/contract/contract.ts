import { settings } from '../context/settings.ts'
import { requestContext } from '../context/visit.ts'
import type { Context } from '../context/context.ts'
import { draft, type Shape } from './draft.ts'
import { property } from './entry.ts'
import { LIMITS, type Limits } from './limits.ts'
import { extendInside, joined, partsOf, schemaOf, type Parts } from './parts.ts'
import type { Schema } from './schema/definition.ts'
import { modelNames, nodeOf, type Node } from './schema/node.ts'
import type { Addition, Definition, FieldsIn, ObjectSchema } from './types.ts'
import type { Rule, RuleOptions } from './validation/rules.ts'

/** Makes a contract of a zod object that you already have, with its refinements. */
export function contract<Whole extends ObjectSchema>(schema: Whole): Definition<FieldsIn<Whole>>
/**
 * Declares a form's fields once, for decoding, validating, drawing and saving.
 *
 * @example
 * const AlbumContract = contract({
 *   title: z.string().max(160),
 *   tracks: z.array(z.object({ name: z.string(), seconds: z.int().positive() })).min(1),
 * }).rule('title', (title) => title !== 'Untitled' || 'needs a real name')
 */
export function contract<Fields extends Shape>(fields: Fields): Definition<Fields>
export function contract(given: unknown): unknown {
  return define(partsOf(given), LIMITS)
}

function define(parts: Parts, limits: Limits) {
  const { shape, rules, lock } = parts
  const schema = schemaOf(parts)
  const root = nodeOf(schema)

  const build = (model: object = {}, context?: Partial<Context>) => {
    if (lock !== undefined) assertHasLock(model, lock, root)
    return draft({ root, lock, limits, model, context: { ...settings.services, ...context } as Context })
  }
  const known = (name: string) => {
    if (Object.hasOwn(shape, name)) return name
    throw new Error(`The contract has no field "${name}". Its fields are: ${Object.keys(shape).join(', ')}.`)
  }
  const only = (names: string[]) => {
    if (parts.checks.length > 0) {
      throw new Error(
        "This contract's schema has a refinement, which may read any field, so none can be left out. " +
          'Make the contract from `schema.shape`, and add the refinement as a rule.',
      )
    }
    const kept = Object.fromEntries(names.map((name) => [name, shape[name] as Schema]))
    return define(
      { ...parts, shape: kept, rules: rules.filter(({ field }) => names.includes(field)) },
      limits,
    )
  }

  return {
    schema,
    build,
    form: async (model?: object, context?: Partial<Context>) =>
      build(model, context ?? (await requestContext())).form(),
    lock: (name: string) => define({ ...parts, lock: name }, limits),
    limit: (changes: Partial<Limits>) => define(parts, { ...limits, ...changes }),
    pick: (...names: string[]) => only(names.map(known)),
    omit: (...names: string[]) => only(Object.keys(shape).filter((name) => !names.map(known).includes(name))),

    rule(field: string, check: Rule['check'], options: RuleOptions = {}) {
      const { after } = options
      if (after !== undefined && after !== 'schema' && !rules.some(({ group }) => group === after)) {
        throw new Error(
          `The rule on "${field}" waits for the group "${after}", which no earlier rule is in. Declare that rule first.`,
        )
      }
      return define({ ...parts, rules: [...rules, { ...options, field: known(field), check }] }, limits)
    },

    extend: (more: Addition) => define(joined(parts, partsOf(more)), limits),

    extendNested(name: string, more: Addition) {
      const nested = extendInside(shape[known(name)] as Schema, name, partsOf(more))
      return define({ ...parts, shape: { ...shape, [name]: nested } }, limits)
    },
  }
}

/** A stored model without the field would never be in conflict, and nobody would notice. */
function assertHasLock(model: object, lock: string, root: Node): void {
  const models = [model, ...modelNames(root).map((name) => property(model, name))]
  if (lock in model || models.every((each) => property(each, 'id') == null)) return
  throw new Error(
    `The contract locks "${lock}", which its model does not have. Correct the name, or add it to the model.`,
  )
}
