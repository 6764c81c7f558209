import type { Field } from '../fields.ts'
import type { Concept } from '../concept.ts'
import type { Files } from '../place.ts'
import { code, lines, object, quoted } from './code.ts'

/** What describes the model: its addresses, representer, contract and finder. */
export function modelFiles(concept: Concept): Files {
  const { path, One, fields, can } = concept
  return {
    [`concepts/${path}/resource.ts`]: resource(concept),
    [`concepts/${path}/representer.ts`]: representer(concept),
    ...((can.create || can.update) && { [`concepts/${path}/contract.ts`]: contractFile(One, fields) }),
    ...(can.list && { [`concepts/${path}/finder.ts`]: finder(concept) }),
  }
}

export const contractFile = (One: string, fields: Field[]) => code`
import { contract } from 'cellway'
import { z } from 'zod'

export const ${One}Contract = contract({
  ${lines(fields.map(({ name, schema, optional }) => `${name}: ${schema}${optional ? '.nullable()' : ''},`))}
})`

function resource({ One, Type, word, words, address, parent, can }: Concept): string {
  const all = Object.entries({ list: can.list, new: can.create, show: can.show, edit: can.update })
  const pages = all.filter(([, exists]) => exists).map(([page]) => page)
  return code`
import { resource } from 'cellway/ui'
${parent && `import { ${parent.One}Resource } from '@/concepts/${parent.path}/resource'`}
import type { ${Type} } from './table'

export const ${One}Resource = resource<${Type}>({
  name: '${word}',
  ${words !== `${word}s` && `plural: '${words}',`}
  path: '${address}',
  ${parent && `parent: { resource: ${parent.One}Resource, key: '${parent.key}' },`}
  ${pages.length < all.length && `pages: ${quoted(pages)},`}
})`
}

function representer({ One, Type, word, words, fields, parent, can }: Concept): string {
  const property = ({ name, document, value, optional }: Field) =>
    `.property('${name}', '${document ?? value}'${optional ? ', { nullable: true }' : ''})`
  const [name, plural] = [word, words].map((text) => text.replaceAll(' ', '-'))
  return code`
import { representer } from 'cellway'
${can.show && `import { ${One}Resource } from './resource'`}
import type { ${Type} } from './table'

export const ${One}Representer = representer<${Type}>('${name}'${plural !== `${name}s` && `, { plural: '${plural}' }`})
  .property('id', 'integer', { readOnly: true })
  ${parent && `.property('${parent.key}', 'integer', { readOnly: true })`}
  ${lines(fields.map(property))}
  ${can.show && `.link('self', (model) => ${One}Resource.pathTo('show', model))`}`
}

/** The list's columns, with the one that names a record first. Long text is left to the record's page. */
export function columnsOf({ fields, title, can }: Concept): string[] {
  const others = fields.filter((field) => field !== title && (field.type !== 'text' || !can.show))
  return [title?.name ?? 'id', ...others.map(({ name }) => name)]
}

export const searchedIn = ({ fields }: Concept) =>
  fields.filter(({ value }) => value === 'string').map(({ name }) => name)

function finder(concept: Concept): string {
  const { One, fields, parent } = concept
  const declared = [
    "id: 'number'",
    parent && `${parent.key}: 'number'`,
    ...fields.map(({ name, value }) => `${name}: '${value}'`),
  ]
  const searched = searchedIn(concept)
  return code`
import { finder } from 'cellway'

export const ${One}Finder = finder({
  fields: ${object(declared)},
  ${searched.length > 0 && `filters: { search: { contains: ${quoted(searched)} } },`}
  sorts: ${quoted(columnsOf(concept))},
})`
}
