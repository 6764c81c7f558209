import { z } from 'zod'
import { settings } from '../context/settings.ts'
import { requestContext } from '../context/visit.ts'
import type { Context } from '../context/context.ts'
import { shared } from '../support/shared.ts'
import { draft, type Shape } from './draft.ts'
import { property } from './entry.ts'
import { LIMITS, type Limits } from './limits.ts'
import { definitionOf, redefine, replaceCore, type Schema } from './schema/definition.ts'
import { keepingLineage } from './schema/lineage.ts'
import { modelNames, nodeOf, type Node } from './schema/node.ts'
import type { Addition, Definition } from './types.ts'
import { attachedRules, rulesOf, type Rule, type RuleOptions } from './validation/rules.ts'

/**
 * Declares a form's fields once, for decoding, validating, drawing and saving.
 *
 * @example
 * const AlbumContract = contract({
 *   title: z.string().max(160),
 *   tracks: z.array(z.object({ name: z.string(), seconds: z.int().positive() })).min(1),
 * }).rule('title', (title) => title !== 'Untitled' || 'needs a real name')
 */
export function contract<Fields extends Shape>(fields: Fields): Definition<Fields> {
  return define({ shape: fields, rules: [], lock: undefined, limits: LIMITS }) as never
}

interface Parts {
  shape: Shape
  rules: readonly Rule[]
  lock: string | undefined
  limits: Limits
}

function define(parts: Parts) {
  const { shape, rules, lock, limits } = parts
  const schema = keepingLineage(z.object(shape))
  attachedRules.set(schema, rules)
  const root = nodeOf(schema)

  if (lock !== undefined) locks.set(schema, lock)

  const build = (model: object = {}, context?: Partial<Context>) => {
    if (lock !== undefined) assertHasLock(model, lock, root)
    return draft({ root, lock, limits, model, context: { ...settings.services, ...context } as Context })
  }
  const known = (name: string) => {
    if (Object.hasOwn(shape, name)) return name
    throw new Error(`The contract has no field "${name}". Its fields are: ${Object.keys(shape).join(', ')}.`)
  }
  const only = (names: string[]) =>
    define({
      ...parts,
      shape: Object.fromEntries(names.map((name) => [name, shape[name] as z.ZodType])),
      rules: rules.filter(({ field }) => names.includes(field)),
    })

  return {
    schema,
    build,
    form: async (model?: object, context?: Partial<Context>) =>
      build(model, context ?? (await requestContext())).form(),
    lock: (name: string) => define({ ...parts, lock: name }),
    limit: (changes: Partial<Limits>) => define({ ...parts, limits: { ...limits, ...changes } }),
    pick: (...names: string[]) => only(names.map(known)),
    omit: (...names: string[]) => only(Object.keys(shape).filter((name) => !names.map(known).includes(name))),

    rule(field: string, check: Rule['check'], options: RuleOptions = {}) {
      const { after } = options
      if (after !== undefined && after !== 'schema' && !rules.some(({ group }) => group === after)) {
        throw new Error(
          `The rule on "${field}" waits for the group "${after}", which no earlier rule is in. Declare that rule first.`,
        )
      }
      return define({ ...parts, rules: [...rules, { ...options, field: known(field), check }] })
    },

    extend(more: Addition) {
      const added = partsOf(more)
      return define({
        shape: { ...shape, ...added.shape },
        rules: [...rules, ...added.rules],
        lock: lock ?? added.lock,
        limits,
      })
    },

    extendNested(name: string, more: Addition) {
      const nested = extendInside(shape[known(name)] as Schema, name, more)
      return define({ ...parts, shape: { ...shape, [name]: nested as z.ZodType } })
    },
  }
}

const locks = shared('locks', () => new WeakMap<object, string>())

function partsOf(more: Addition): Omit<Parts, 'limits'> {
  if (typeof more.build !== 'function') return { shape: more as Shape, rules: [], lock: undefined }
  const schema = more.schema as z.ZodObject
  return { shape: schema.shape, rules: rulesOf(schema), lock: locks.get(schema) }
}

/** A stored model without the field would never be in conflict, and nobody would notice. */
function assertHasLock(model: object, lock: string, root: Node): void {
  const models = [model, ...modelNames(root).map((name) => property(model, name))]
  if (lock in model || models.every((each) => property(each, 'id') == null)) return
  throw new Error(
    `The contract locks "${lock}", which its model does not have. Correct the name, or add it to the model.`,
  )
}

function extendInside(schema: Schema, name: string, more: Addition): Schema {
  return replaceCore(schema, (core) => {
    const { element, shape } = definitionOf(core)
    if (element) return redefine(core, { element: extendInside(element, name, more) })
    if (!shape)
      throw new Error(`"${name}" holds neither an object nor a list of them. Replace it with extend().`)

    const added = partsOf(more)
    const extended = redefine(core, { shape: { ...shape, ...added.shape } })
    attachedRules.set(extended, [...rulesOf(core), ...added.rules])
    return extended
  })
}
