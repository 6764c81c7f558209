import { fitted, kept } from '../columns/values.ts'
import { omit } from '../relations/keys.ts'
import { type Link, linkOf, ownKey } from '../relations/links.ts'
import { namesIn } from '../relations/load.ts'
import { planOf } from '../relations/plan.ts'
import type { ModelSchema } from '../relations/schema.ts'
import { freeSlugs } from '../relations/slug.ts'
import type { Row } from '../rows.ts'
import type { Tables } from './tables.ts'
import { filled } from './writer.ts'

/** Stores the rows that a story starts with. Foreign keys are not checked, so it need give only what it shows. */
export function seed(tables: Tables, start: [ModelSchema, readonly Row[]][]): void {
  function add(model: ModelSchema, given: Row, children = model.children): Row {
    const own = omit(given, [...namesIn(planOf(model, model.with)), ...Object.keys(children)])
    if (model.slug)
      own.slug ||= freeSlugs(
        model,
        own,
        tables.rowsOf(model).map(({ slug }) => slug),
      )[0]
    const row = filled(tables, model, fitted(model.name, { table: model.table }, own, kept))
    tables.replace(model, undefined, row)

    for (const [field, { parentKey, position, ...list }] of Object.entries(children))
      for (const [at, child] of ((given[field] ?? []) as Row[]).entries())
        add(
          list.model,
          { ...child, [parentKey]: row.id, ...(position && { [position]: at + 1 }) },
          list.children,
        )
    return row
  }

  function addLink(link: Link, parent: Row, value: unknown): void {
    const { join, held, target } = link
    const values = target && { [target.field]: value }
    const found = values && tables.matching(target.model, [target.field], values)[0]
    const far = found ?? (values && target.creates ? add(target.model, values) : values)
    const row = { ...ownKey(link, parent), [held]: target ? far?.[target.key] : value }
    if (tables.matching(join.model, Object.keys(row), row).length === 0) add(join.model, row)
  }

  // Lists come last, since they may name rows of any table.
  const added = start.flatMap(([model, rows]) =>
    rows.map((given) => ({ model, given, row: add(model, given) })),
  )
  for (const { model, given, row } of added) {
    for (const [name, reach] of Object.entries(planOf(model, model.with).values)) {
      const link = linkOf(reach)
      if (link) for (const value of (given[name] ?? []) as unknown[]) addLink(link, row, value)
    }
  }
}
