import type { z } from 'zod'
import type { Context } from '../context/context.ts'
import { macro, type Macro } from '../operation/macro.ts'
import { endWith, failWith, type Signal } from '../operation/signal.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { CHECK_ONLY } from './check-only.ts'
import type { Draft, Shape, ValidContract } from './draft.ts'
import type { FieldErrors } from './entry.ts'
import type { Destination, Writer } from './save.ts'
import type { StorageCheck } from './storage-check.ts'
import type { Definition } from './types.ts'

export type Contract<Fields extends Shape = Record<string, z.ZodType>> = Definition<Fields>

/**
 * The steps of a form. Given a `name`, they work on `${name}Contract`, so that an operation can have several.
 *
 * @example
 * .step(Contract.build(AlbumContract))
 * .step(Contract.validate())
 * .step(Transaction(Contract.persist()))
 */
export const Contract = { build, validate, sync, persist }

type Slot<Name extends string> = Name extends '' ? 'contract' : `${Name}Contract`
type StepId<Step extends string, Name extends string> = Name extends ''
  ? `contract.${Step}`
  : `contract.${Name}.${Step}`
type Refused =
  Signal<'failure', { errors: FieldErrors }, false> | Signal<'conflict', { errors: FieldErrors }, true>
type Holding<Name extends string, Held> = Record<Slot<Name>, Held>
type Built<Needs, Name extends string> = Needs[Slot<Name> & keyof Needs]
type ModelIn<Needs> = Needs extends { model: infer Model } ? Model : object
type AnyValid = ValidContract<Shape, object>
type Loose = Context & Record<string | symbol, unknown>

/**
 * Binds a contract to the context's `model`, if there is one. A function can choose the contract, or build
 * it over another model: `({ album, artist }) => Both.build({ album, artist })`.
 */
function build<Needs, Fields extends Shape, Model = ModelIn<Needs>, Name extends string = ''>(
  source: Definition<Fields> | ((context: Needs) => Awaitable<Definition<Fields> | Draft<Fields, Model>>),
  options?: { name?: Name },
): Macro<
  StepId<'build', NoInfer<Name>>,
  Needs,
  Promise<Holding<NoInfer<Name>, Draft<NoInfer<Fields>, NoInfer<Model>>>>
> {
  return step('build', options, async (context, slot) => {
    const chosen = typeof source === 'function' ? await source(context as Needs) : source
    return {
      [slot]: 'build' in chosen ? chosen.build(context.model as object | undefined, { ...context }) : chosen,
    }
  })
}

interface ValidateOptions<Needs, Name> {
  name?: Name
  /** Reads the fields from under this key of `params`. */
  key?: string
  /** Turns `params` into a document first: a representer, or any function. */
  parser?: { parse(params: never): unknown } | ((context: Needs) => unknown)
}

type Validated<Needs, Name extends string> =
  Built<Needs, Name> extends Draft<infer Fields, infer Model>
    ? Holding<Name, ValidContract<Fields, Model>>
    : never

/** Validates `params`. Afterwards the contract has `values`; on failure the context has `errors`. */
function validate<Needs extends Holding<Name, { validate: unknown }>, Name extends string = ''>(
  options?: ValidateOptions<Needs, Name>,
): Macro<
  StepId<'validate', NoInfer<Name>>,
  Needs,
  Promise<Validated<NoInfer<Needs>, NoInfer<Name>> | Refused>
> {
  const { key, parser } = options ?? {}
  const run = async (context: Loose, slot: string) => {
    const draft = held<Draft<Shape, object>>(context, slot, 'validate', 'build')
    let input = context.params
    try {
      if (parser)
        input = await (typeof parser === 'function' ? parser(context as Needs) : parser.parse(input as never))
    } catch (error) {
      if (!(error instanceof Error && error.name === 'ParseError')) throw error
      const { path, problem, message } = error as Error & { path: string; problem: string }
      return failWith({ errors: { [path]: [path ? problem : message] } })
    }

    const result = await draft.validate(input, { key })
    const { errors } = result
    if (context[CHECK_ONLY]) return endWith('checked', { errors })
    if (result.valid) return { [slot]: result }
    const { conflict, corrections } = result
    return conflict
      ? endWith('conflict', { [slot]: result, errors, corrections })
      : failWith({ [slot]: result, errors })
  }
  const made: Macro<string, never, unknown> = step('validate', options, run, ['conflict'])
  Object.assign(made.run, { [CHECK_ONLY]: true })
  return made as never
}

/** Puts the values into `model` and stores nothing. */
function sync<Needs extends Holding<Name, { sync: unknown }>, Name extends string = ''>(options?: {
  name?: Name
}): Macro<
  StepId<'sync', NoInfer<Name>>,
  Needs,
  { model: Built<NoInfer<Needs>, NoInfer<Name>> extends { model: infer Model } ? Model : never }
> {
  return step('sync', options, (context, slot) => ({
    model: held<AnyValid>(context, slot, 'sync', 'validate').sync(),
  }))
}

interface PersistOptions<Needs, Saved, Name, Added> {
  name?: Name
  /** Values to store beside the contract's, such as a password's hash. */
  with?: (context: Needs) => Awaitable<Added>
  /** Where to save, if not in the context's `repository`. See `save` on a validated contract. */
  to?: (context: Needs) => Destination<Saved>
}

type StoredIn<Needs> = Needs extends { repository: Writer<infer Model> } ? Model : unknown

/** Saves what changed, and makes the stored record the context's `model`. */
function persist<
  Needs extends Holding<Name, { save: unknown }>,
  Saved = StoredIn<Needs>,
  Name extends string = '',
  Added extends object = object,
>(
  options?: PersistOptions<Needs, Saved, Name, Added>,
): Macro<
  StepId<'persist', NoInfer<Name>>,
  Needs & NoInfer<StorageCheck<Built<Needs, Name>, Added, Saved>>,
  Promise<{ model: NoInfer<Saved> } | Refused>
> {
  const run = async (context: Loose, slot: string) => {
    const to = options?.to?.(context as Needs) ?? (context.repository as Destination<Saved> | undefined)
    if (!to) throw new Error('Contract.persist found no `repository`. Add a Model step, or give it { to }.')

    const valid = held<AnyValid>(context, slot, 'save', 'validate')
    const saving = await valid.assign({ ...(await options?.with?.(context as Needs)) }).save(to)
    if (saving.ok) return { model: saving.model }
    return saving.conflict
      ? endWith('conflict', { errors: saving.errors })
      : failWith({ errors: saving.errors })
  }
  return step('persist', options, run, ['conflict'])
}

function step(
  action: string,
  { name }: { name?: string } = {},
  run: (context: Loose, slot: string) => Awaitable<object>,
  ends?: string[],
): never {
  const id = name ? `contract.${name}.${action}` : `contract.${action}`
  return macro(id, (context: Loose) => run(context, name ? `${name}Contract` : 'contract'), { ends }) as never
}

function held<Held>(context: Loose, slot: string, method: string, earlier: string): Held {
  if (method in Object(context[slot])) return context[slot] as Held
  throw new Error(
    `The context's \`${slot}\` is not ready to ${method}. Add Contract.${earlier}() before this step.`,
  )
}
