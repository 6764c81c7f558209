import { isStorageError } from '../storage/errors.ts'
import type { Repository } from '../storage/repository.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { blame } from './blame.ts'
import { isChanged } from './changes.ts'
import { property, type Entry, type FieldErrors } from './entry.ts'
import { modelNames } from './schema/node.ts'
import { translate } from './translate.ts'

type Store<Model = never> = Pick<Repository<Model>, 'insert' | 'update' | 'findBy'> & { key?: unknown }

/** A form that only creates needs no `update`, and one that only edits no `insert`. */
export type Writer<Model> = Pick<Repository<Model>, 'insert'> | Pick<Repository<Model>, 'update'>

/** A repository, one for each model of a form over several, or a function that does the saving itself. */
export type Destination<Saved> =
  Writer<Saved> | { [Part in keyof Saved]: Writer<Saved[Part]> } | ((changes: Fields) => Awaitable<Saved>)

export type Saving<Saved> = { ok: true; model: Saved } | { ok: false; errors: FieldErrors; conflict: boolean }

type Fields = Record<string, unknown>

/** Writes the changes. What storage refuses comes back as an error on the field. */
export async function save(
  to: Store<Fields> | Record<string, Store<Fields>> | ((changes: Fields) => Awaitable<Fields>),
  { entry, model, changes, locale }: { entry: Entry; model: Fields; changes: Fields; locale?: string },
): Promise<Saving<unknown>> {
  let part: string | undefined
  try {
    if (typeof to === 'function') return { ok: true, model: await to(changes) }
    if (typeof to.insert === 'function' || typeof to.update === 'function')
      return { ok: true, model: await write(to as Store<Fields>, model, changes, changesElsewhere(entry)) }

    refuseHomeless(changes, [...modelNames(entry.node), ...Object.keys(to)])
    const saved = { ...model }
    for (const [name, store] of Object.entries(to as Record<string, Store<Fields>>)) {
      part = name
      saved[name] = await write(
        store,
        (model[name] ?? {}) as Fields,
        (changes[name] ?? {}) as Fields,
        changesElsewhere(entry, name),
      )
    }
    return { ok: true, model: saved }
  } catch (error) {
    if (!isStorageError(error)) throw error
    const [name, message, values] = blame(error, entry, part)
    return {
      ok: false,
      errors: { [name]: [translate(locale, message, values)] },
      conflict: error.reason === 'stale',
    }
  }
}

function refuseHomeless(changes: Fields, parts: string[]): void {
  const name = Object.keys(changes).find((key) => !parts.includes(key))
  if (name === undefined) return
  throw new Error(
    `"${name}" belongs to none of the models being saved. Give its field an \`on\` or make it virtual; ` +
      `a value of your own goes under its model, as in { ${parts[0]}: { ${name} } }.`,
  )
}

async function write(
  store: Store<Fields>,
  model: Fields,
  changes: Fields,
  isTouched: boolean,
): Promise<Fields> {
  const id = property(model, 'id')
  const isNew = !(await isStored(store, model))
  const method = isNew ? 'insert' : 'update'
  if (typeof store[method] !== 'function')
    throw new Error(
      `The model has ${isNew ? 'no' : 'an'} id, so its repository needs the method \`${method}\`.`,
    )
  if (isNew) return store.insert({ ...model, ...changes })
  if (Object.keys(changes).length > 0) return store.update(model, changes)
  return isTouched ? store.update(model, { id: id ?? null }) : model
}

/** An id says so. The fields of any other key may have been given to a new model, so the repository is asked. */
async function isStored(store: Store<Fields>, model: Fields): Promise<boolean> {
  if (!Array.isArray(store.key) || `${store.key}` === 'id') return property(model, 'id') != null
  const key = store.key.map((field: string) => [field, model[field]])
  return key.every(([, value]) => value != null) && (await store.findBy(Object.fromEntries(key))) != null
}

/** Whether a field that the app saves itself has changed. The record's lock and stamps cover that field too. */
function changesElsewhere({ children = [] }: Entry, part?: string): boolean {
  return children.some((field) => {
    const { persist, on } = field.node.options
    return persist === false && on === part && isChanged(field)
  })
}
