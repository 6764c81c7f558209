import type { Changes, Id, Repository } from '../../storage/repository.ts'
import type { Awaitable } from '../../support/awaitable.ts'
import { type Macro, macro } from '../macro.ts'
import { endWith, type Signal } from '../signal.ts'

/** A repository, or how to get it from the context, which lets a test or a story swap it. */
type Source<Needs, Store> = Store | ((context: Needs) => Store)
type Values<Needs, Given> = (context: Needs) => Awaitable<NoInfer<Given>>

/** Each step takes a whole `Repository`, or any object with the one method that it needs. */
type With<Method extends string, Model = unknown> = Record<
  Method,
  (argument: never) => PromiseLike<Model | null | undefined>
>
type ModelOf<Store, Method extends string> = Store extends With<Method, infer Model> ? Model : never

type Built<Needs, Model, Store> = Macro<'model', Needs, Promise<{ model: Changes<Model>; repository: Store }>>
type Found<Needs, Model, Store> = Macro<
  'model',
  Needs,
  Promise<Signal<'notFound', NoInfer<{ repository: Store }>, true> | { model: Model; repository: Store }>
>

const MAY_MISS = { ends: ['notFound'] }

/**
 * Steps that put `model` and its `repository` in the context.
 *
 * @example
 * operation('album/show').step(Model.find(({ albums }) => albums))
 */
export const Model = { build, find, findBy, delete: remove }

/** A model that is not stored yet, holding only `values`. */
function build<Needs, Model>(
  source: Source<Needs, Repository<Model>>,
  values?: Values<Needs, Changes<Model>>,
): Built<Needs, Model, Repository<Model>>
function build<Needs, Store extends With<'insert'>>(
  source: Source<Needs, Store>,
  values?: Values<Needs, Changes<ModelOf<Store, 'insert'>>>,
): Built<Needs, ModelOf<Store, 'insert'>, Store>
function build(source: Source<unknown, object>, values?: Values<unknown, object>) {
  return macro('model', async (context) => ({
    model: (await values?.(context)) ?? {},
    repository: repositoryFrom(source, context),
  }))
}

/** The model with the context's `id`, or the end `notFound`. */
function find<Needs extends { id?: Id }, Model>(
  source: Source<Needs, Repository<Model>>,
): Found<Needs, Model, Repository<Model>>
function find<Needs extends { id?: Id }, Store extends { find(id: Id): PromiseLike<unknown> }>(
  source: Source<Needs, Store>,
): Found<Needs, ModelOf<Store, 'find'>, Store>
function find(source: Source<unknown, Pick<Repository<unknown>, 'find'>>) {
  const run = async (context: { id?: Id }) => {
    const repository = repositoryFrom(source, context)
    const { id } = context
    // An action's bound id is user input, and may be anything.
    const isId = typeof id === 'string' || typeof id === 'number'
    return found(repository, isId ? await repository.find(id) : undefined)
  }
  return macro('model', run, MAY_MISS)
}

/** The model with these values, or the end `notFound`. */
function findBy<Needs, Model>(
  source: Source<Needs, Repository<Model>>,
  values: Values<Needs, Partial<Model>>,
): Found<Needs, Model, Repository<Model>>
function findBy<Needs, Store extends With<'findBy'>>(
  source: Source<Needs, Store>,
  values: Values<Needs, Partial<ModelOf<Store, 'findBy'>>>,
): Found<Needs, ModelOf<Store, 'findBy'>, Store>
function findBy(
  source: Source<unknown, Pick<Repository<unknown>, 'findBy'>>,
  values: Values<unknown, object>,
) {
  const run = async (context: unknown) => {
    const repository = repositoryFrom(source, context)
    return found(repository, await repository.findBy(await values(context)))
  }
  return macro('model', run, MAY_MISS)
}

/** Deletes the model that an earlier step found. */
function remove<Model>() {
  type Needs = { model: Model; repository: { delete(model: Model): PromiseLike<unknown> } }
  return macro('model.delete', async ({ model, repository }: Needs) => {
    // What an ORM gives back is neither a verdict nor values for the context.
    await repository.delete(model)
  })
}

function repositoryFrom<Store extends object>(source: Source<unknown, Store>, context: unknown): Store {
  const repository = typeof source === 'function' ? source(context) : source
  if (repository) return repository
  throw new Error(
    'Model found no repository in the context. Add it to configure({ services }), or to the call.',
  )
}

/** Other ORMs give null for no row. */
function found<Store>(repository: Store, model: unknown) {
  return model == null ? endWith('notFound', { repository }) : { model, repository }
}
