import type { Changes, Id, Repository } from '../../storage/repository.ts'
import type { Awaitable } from '../../support/awaitable.ts'
import { macro } from '../macro.ts'
import { endWith } from '../signal.ts'

/** A repository, or how to get it from the context, which lets a test or a story swap it. */
type Source<Needs, Model> = Repository<Model> | ((context: Needs) => Repository<Model>)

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
  source: Source<Needs, Model>,
  values?: (context: Needs) => Awaitable<NoInfer<Changes<Model>>>,
) {
  return macro('model', async (context: Needs) => {
    const model: Changes<Model> = (await values?.(context)) ?? {}
    return { model, repository: repositoryFrom(source, context) }
  })
}

/** The model with the context's `id`, or the end `notFound`. */
function find<Needs extends { id?: Id }, Model>(source: Source<Needs, Model>) {
  const run = async (context: Needs) => {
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
  source: Source<Needs, Model>,
  values: (context: Needs) => Awaitable<NoInfer<Partial<Model>>>,
) {
  const run = async (context: Needs) => {
    const repository = repositoryFrom(source, context)
    return found(repository, await repository.findBy(await values(context)))
  }
  return macro('model', run, MAY_MISS)
}

/** Deletes the model that an earlier step found. */
function remove<Model>() {
  return macro('model.delete', ({ model, repository }: { model: Model; repository: Repository<Model> }) =>
    repository.delete(model),
  )
}

function repositoryFrom<Needs, Model>(source: Source<Needs, Model>, context: Needs): Repository<Model> {
  const repository = typeof source === 'function' ? source(context) : source
  if (repository) return repository
  throw new Error(
    'Model found no repository in the context. Add it to configure({ services }), or to the call.',
  )
}

function found<Model>(repository: Repository<Model>, model: Model | undefined) {
  return model === undefined ? endWith('notFound', { repository }) : { model: model as Model, repository }
}
