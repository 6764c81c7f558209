import { isStorageError, type StorageError } from '../storage/errors.ts'
import type { Repository } from '../storage/repository.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { property, type Entry, type FieldErrors } from './entry.ts'
import { modelNames } from './schema/node.ts'
import { translate } from './translate.ts'
import { CONFLICT } from './validation/validate.ts'

type Store<Model = never> = Pick<Repository<Model>, 'insert' | 'update'>

/** A repository, one for each model of a form over several, or a function that does the saving itself. */
export type Destination<Saved> =
  Store<Saved> | { [Part in keyof Saved]: Store<Saved[Part]> } | ((changes: Fields) => Awaitable<Saved>)

export type Saving<Saved> = { ok: true; model: Saved } | { ok: false; errors: FieldErrors; conflict: boolean }

type Fields = Record<string, unknown>

/** Writes the changes. What storage refuses comes back as an error on the field. */
export async function save(
  to: Destination<Fields>,
  { entry, model, changes, locale }: { entry: Entry; model: Fields; changes: Fields; locale?: string },
): Promise<Saving<unknown>> {
  let part: string | undefined
  try {
    if (typeof to === 'function') return { ok: true, model: await to(changes) }
    if (typeof to.insert === 'function')
      return { ok: true, model: await write(to as Store<Fields>, model, changes) }

    refuseHomeless(changes, [...modelNames(entry.node), ...Object.keys(to)])
    const saved = { ...model }
    for (const [name, store] of Object.entries(to as Record<string, Store<Fields>>)) {
      part = name
      saved[name] = await write(store, (model[name] ?? {}) as Fields, (changes[name] ?? {}) as Fields)
    }
    return { ok: true, model: saved }
  } catch (error) {
    if (!isStorageError(error)) throw error
    const [name, message] = blame(error, entry, part)
    return { ok: false, errors: { [name]: [translate(locale, message)] }, conflict: error.reason === 'stale' }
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

async function write(store: Store<Fields>, model: Fields, changes: Fields): Promise<Fields> {
  if (property(model, 'id') == null) return store.insert({ ...model, ...changes })
  return Object.keys(changes).length > 0 ? store.update(model, changes) : model
}

function blame({ reason, fields }: StorageError, root: Entry, part: string | undefined): [string, string] {
  if (reason === 'stale') return ['', CONFLICT]
  const named = (root.children ?? []).filter(
    ({ node: { key, options } }) => fields.includes(options.from ?? key) && (!part || options.on === part),
  )
  // In a key such as artist and title, the text is what a person would change.
  const field = named.find(({ node }) => node.kind === 'text') ?? named[0]
  if (reason === 'missing')
    return field ? [field.name, 'no longer exists'] : ['', 'Something this refers to no longer exists.']
  if (!field) return ['', 'This already exists.']
  return [field.name, 'is already taken']
}
