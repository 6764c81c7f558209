import { type Concept, relationOf } from '../concept.ts'
import { type Field, isImage, isList } from '../fields.ts'
import type { Relation } from '../targets.ts'
import { capital, code, lines, object, unique } from './code.ts'

// How a field is drawn in a list's table and on a record's page.

/** The list's fields, with the one that names a record first. What is long is left to the record's page. */
export function listedIn({ fields, title, can }: Concept): Field[] {
  const isListed = (field: Field) =>
    field.type === 'text' ? !can.show : !isImage(field) && field.type !== 'many'
  return [...(title ? [title] : []), ...fields.filter((field) => field !== title && isListed(field))]
}

/** The model's property that stands for the field in a list. */
export const columnOf = (concept: Concept, field: Field) => relationOf(concept, field)?.shown ?? field.key

export const sortsOf = (concept: Concept) =>
  unique([
    !concept.title && 'id',
    ...listedIn(concept).map((field) => !isList(field) && columnOf(concept, field)),
  ])

/** An entry of `columns` or `fields`. */
export function plainEntry(concept: Concept, field: Field): string {
  const { key, label, scale, optional } = field
  const name = columnOf(concept, field)
  if (name !== key) return `{ name: '${name}', label: '${label}' }`
  if (!scale) return `'${name}'`
  const digits = optional ? `row.${key}?.toFixed(${scale}) ?? '–'` : `row.${key}.toFixed(${scale})`
  return `{ name: '${name}', show: (row) => ${digits} }`
}

/** The same on a record's page, which also has pictures and links. */
export function richEntry(concept: Concept, field: Field): string {
  const { name, label } = field
  const relation = relationOf(concept, field)
  const show = isImage(field) ? `<Picture of={row.${name}} alt="${label}" />` : relation && linked(relation)
  return show ? object([`label: '${label}'`, `show: (row) => ${show}`]) : plainEntry(concept, field)
}

function linked({ name, key, shown, join, optional, target }: Relation): string {
  const link = (id: string, title: string | undefined, more = '') => {
    const text = title ? `{${title}}` : `${capital(target.word)} {${id}}`
    return `<Link${more} href={${target.One}Resource.pathTo('show', { id: ${id} })}>${text}</Link>`
  }
  const title = target.title && `each.${target.title}`
  if (!target.hasPage) {
    return join
      ? `row.${name}.map((each) => ${title ?? 'each.id'}).join(', ') || '–'`
      : `row.${shown ?? key}${optional ? " ?? '–'" : ''}`
  }
  if (!join) {
    const one = link(`row.${key}`, shown && `row.${shown}`)
    return optional ? `(row.${key} === null ? '–' : ${one})` : one
  }
  return code`
(
  <span className="cw-menu">
    {row.${name}.length === 0 && '–'}
    {row.${name}.map((each) => (
      ${link('each.id', title, ' key={each.id}')}
    ))}
  </span>
)`.trimEnd()
}

/** A list of entries, on one line while it is short. */
export function entries(parts: string[]): string {
  const line = `[${parts.join(', ')}]`
  if (line.length <= 70 && !line.includes('\n')) return line
  return code`
[
  ${lines(parts.map((part) => `${part},`))}
]`.trimEnd()
}
