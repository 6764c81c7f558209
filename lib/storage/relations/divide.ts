import { isSame, type Row } from '../rows.ts'
import { omit } from './keys.ts'
import { linkOf } from './links.ts'
import { namesIn } from './load.ts'
import type { Plan } from './plan.ts'
import type { ModelSchema } from './schema.ts'

/** Parts the values of a write into the lists that join tables keep, and what goes to the model's own table. */
export function divide(model: ModelSchema, plan: Plan, values: Row, stored?: Row) {
  const extras = namesIn(plan).filter(
    (name) => Object.hasOwn(values, name) && !Object.hasOwn(model.children, name),
  )
  const links = extras.flatMap((name) => {
    const link = plan.values[name] && linkOf(plan.values[name])
    if (link) return { name, link }
    // What was only loaded may come back as it is.
    if (isSame(values[name], stored?.[name])) return []
    throw new Error(
      `The ${model.name}'s "${name}" is loaded from other rows, and cannot be saved. Set a foreign key instead, or for a ` +
        "many-to-many a list of unique values, such as { tagIds: 'tags.id' }, whose join table needs nothing else.",
    )
  })
  const own = omit(values, extras)
  // A change to a list is a change to the model, and an `id` raises the version and the stamps.
  return { links, own: stored && links.length > 0 ? { ...own, id: stored.id ?? null } : own }
}
