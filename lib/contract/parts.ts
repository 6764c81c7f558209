import { z } from 'zod'
import { shared } from '../support/shared.ts'
import type { Shape } from './draft.ts'
import {
  checksOf,
  definitionOf,
  redefine,
  typeOf,
  type Definition,
  type Schema,
} from './schema/definition.ts'
import { assertZod, foreignLibrary, isZod } from './schema/foreign.ts'
import { replaceCore, unwrap } from './schema/layers.ts'
import { keepingLineage } from './schema/lineage.ts'
import { attachedRules, rulesOf, type Rule } from './validation/rules.ts'

/** What a contract is made of, and what extending it adds to. */
export interface Parts extends Pick<Definition, 'catchall' | 'error'> {
  shape: Shape
  /** Zod's refinements of the whole object. */
  checks: NonNullable<Definition['checks']>
  rules: readonly Rule[]
  lock: string | undefined
}

const locks = shared('locks', () => new WeakMap<object, string>())

/** Takes apart fields, a zod object or a contract. */
export function partsOf(given: unknown): Parts {
  const { build, schema } = Object(given) as { build?: unknown; schema?: unknown }
  if (typeof build === 'function' && isZod(schema)) return partsOfObject(schema)
  if (isZod(given)) return partsOfObject(given)
  if (foreignLibrary(given) || typeof given !== 'object' || given === null)
    assertZod(given, 'What the contract was given')

  for (const [name, field] of Object.entries(given)) assertZod(field, `The field "${name}"`)
  if (Object.hasOwn(given, '__proto__'))
    throw new Error('Zod drops a field named "__proto__". Give it another name.')
  return { shape: given as Shape, checks: [], rules: [], lock: undefined }
}

export function joined(parts: Parts, added: Parts): Parts {
  return {
    shape: { ...parts.shape, ...added.shape },
    checks: [...parts.checks, ...added.checks],
    catchall: parts.catchall ?? added.catchall,
    error: parts.error ?? added.error,
    rules: [...parts.rules, ...added.rules],
    lock: parts.lock ?? added.lock,
  }
}

/** The contract as a zod object, which carries its rules and its lock. */
export function schemaOf({ shape, checks, catchall, error, rules, lock }: Parts): Schema {
  const plain = z.object(shape)
  const schema = keepingLineage(
    checks.length > 0 || catchall || error ? redefine(plain, { checks, catchall, error }) : plain,
  )
  attachedRules.set(schema, rules)
  if (lock !== undefined) locks.set(schema, lock)
  return schema
}

export function extendInside(schema: Schema, name: string, added: Parts): Schema {
  return replaceCore(schema, (core) => {
    const { element, shape } = definitionOf(core)
    if (element) return redefine(core, { element: extendInside(element, name, added) })
    if (!shape)
      throw new Error(`"${name}" holds neither an object nor a list of them. Replace it with extend().`)

    const { rules, lock: _lock, ...definition } = joined(partsOfObject(core), added)
    const extended = redefine(core, definition)
    attachedRules.set(extended, rules)
    return extended
  })
}

function partsOfObject(schema: Schema): Parts {
  const layers = unwrap(schema)
  const core = layers.at(-1) as Schema
  const { shape, catchall, error } = definitionOf(core)
  const odd = layers
    .map(typeOf)
    .find((type) => !['object', 'intersection', 'lazy', 'readonly'].includes(type))
  if (odd || !shape) {
    const way =
      odd === 'pipe'
        ? 'Give it the object inside, and transform its fields instead'
        : 'Make the schema one of its fields'
    throw new TypeError(
      `A contract is made of an object's fields, but was given a zod ${odd ?? 'intersection'}. ${way}.`,
    )
  }
  const checks = layers.toReversed().flatMap(checksOf)
  return { ...partsOf(shape), checks, catchall, error, rules: rulesOf(core), lock: locks.get(schema) }
}
