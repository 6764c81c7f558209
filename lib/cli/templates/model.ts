import type { Concept } from '../concept.ts'
import { type Field, isImage, isList } from '../fields.ts'
import type { Files } from '../place.ts'
import { code, commas, lines, object, quoted } from './code.ts'
import { sortsOf } from './shown.ts'

/** What describes the model: its addresses, representer and finder. */
export function modelFiles(concept: Concept): Files {
  const { path, can } = concept
  return {
    [`concepts/${path}/resource.ts`]: resource(concept),
    [`concepts/${path}/representer.ts`]: representer(concept),
    ...(can.list && { [`concepts/${path}/finder.ts`]: finder(concept) }),
  }
}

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

function representer({ One, Type, word, words, address, fields, parent, can, hasApi }: Concept): string {
  const [name, plural] = [word, words].map((text) => text.replaceAll(' ', '-'))
  const self = hasApi ? `\`/api${address}/\${model.id}\`` : `${One}Resource.pathTo('show', model)`
  return code`
import { ${fields.some(isList) && 'listOf, '}representer } from 'cellway'
${can.show && !hasApi && `import { ${One}Resource } from './resource'`}
import type { ${Type} } from './table'

export const ${One}Representer = representer<${Type}>('${name}'${plural !== `${name}s` && `, { plural: '${plural}' }`})
  .property('id', 'integer', { readOnly: true })
  ${parent && `.property('${parent.key}', 'integer', { readOnly: true })`}
  ${lines(fields.map(property))}
  ${can.show && `.link('self', (model) => ${self})`}`
}

function property(field: Field): string {
  const { key, document, value, optional } = field
  const address = `get: (model) => model.${key}${optional ? '?' : ''}.versions.large.url${optional ? ' ?? null' : ''}`
  const options = [...(isImage(field) ? [address, 'readOnly: true'] : []), optional && 'nullable: true']
  return `.property(${commas([`'${key}'`, document ?? `'${value}'`, options.some(Boolean) && object(options)])})`
}

export const searchedIn = ({ fields, relations }: Concept) => [
  ...fields.filter(({ type }) => /^(string|text|email|url|tags)$/.test(type)).map(({ key }) => key),
  ...relations.flatMap(({ shown }) => shown ?? []),
]

function finder(concept: Concept): string {
  const { One, fields, relations, parent } = concept
  const declared = [
    "id: 'number'",
    parent && `${parent.key}: 'number'`,
    ...fields.map((field) => field.column && !isImage(field) && `${field.key}: '${field.value}'`),
    ...relations.map(({ name, shown, join }) =>
      join ? `'${name}.id': 'number'` : shown && `${shown}: 'string'`,
    ),
  ]
  const searched = searchedIn(concept)
  const filters = [
    searched.length > 0 && `search: { contains: ${quoted(searched)} }`,
    ...fields.map(({ key, choices }) => choices && !RESERVED.test(key) && `${key}: { equals: '${key}' }`),
    ...relations.map(({ name, key, join }) => `${key}: { oneOf: '${join ? `${name}.id` : key}' }`),
  ]
  return code`
import { finder } from 'cellway'

export const ${One}Finder = finder({
  fields: ${object(declared)},
  ${filters.some(Boolean) && `filters: ${object(filters)},`}
  sorts: ${quoted(sortsOf(concept))},
})`
}

// The parameters that a list has already.
const RESERVED = /^(search|sort|page|perPage|limit|offset|cursor)$/
