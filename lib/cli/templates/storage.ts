import { type Concept, relationOf } from '../concept.ts'
import { type Field, isImage, literal } from '../fields.ts'
import type { Files } from '../place.ts'
import type { Relation } from '../targets.ts'
import { code, commas, lines, object, quoted, unique } from './code.ts'
import { tableFile } from './table.ts'

/** The table, what its repository does with it, and sample rows. */
export function storageFiles(concept: Concept): Files {
  return {
    [`concepts/${concept.path}/table.ts`]: tableFile(concept),
    [`concepts/${concept.path}/repository.ts`]: repository(concept),
    [`concepts/${concept.path}/memory.ts`]: memory(concept),
  }
}

function repository({ one, many, word, relations }: Concept): string {
  const through = relations.map(({ name, join }) => join && `${name}: '${join.name}.${join.to}'`)
  const loaded = relations.flatMap(({ name, key, shown, join, target: { title } }) =>
    join
      ? [
          `${key}: '${name}.id'`,
          `${name}: { fields: ${quoted(unique(['id', title]))}, sort: ['${title ?? 'id'}'] }`,
        ]
      : shown && `${shown}: '${name}.${title}'`,
  )
  const options = [
    `name: '${word}'`,
    through.some(Boolean) && `through: ${object(through)}`,
    loaded.some(Boolean) && `with: ${object(loaded)}`,
  ]
  return code`
import type { Repositories } from 'cellway'
import type { schema } from '@/concepts/application/schema'

declare module 'cellway' {
  interface Services {
    ${many}: Repositories<typeof schema>['${many}']
  }
}

export const ${one}Options = {
  ${many}: {
    ${lines(options.map((option) => option && `${option},`))}
  },
} as const`
}

function memory(concept: Concept): string {
  const { One, Type, fields, relations, images, parent } = concept
  const row = (nth: number) =>
    object([
      `id: ${nth}`,
      parent && `${parent.key}: 1`,
      ...fields.flatMap((field) => sample(field, nth, relationOf(concept, field))),
    ])
  const imports = relations.map(
    ({ target, isToItself }) =>
      !isToItself && `import { sample${target.One} } from '@/concepts/${target.path}/memory'`,
  )
  return code`
${images.length > 0 && "import { placeholderImage } from '@/concepts/application/uploads/memory'"}
${lines(unique(imports).sort())}
import type { ${Type} } from './table'

export const sample${One}: ${Type} = ${row(1)}

export const sample${One}Rows: ${Type}[] = [
  sample${One},
  ${row(2)},
]`
}

/** No sample leads to a second one, which leaves that free for a test to delete. */
function sample(field: Field, nth: number, relation?: Relation): (string | undefined)[] {
  const { name, key } = field
  if (!relation) return [`${key}: ${isImage(field) ? 'placeholderImage' : literal(field, nth)}`]

  const { target, join, shown, isToItself } = relation
  if (isToItself) return join ? [`${key}: []`, `${name}: []`] : [`${key}: null`, shown && `${shown}: null`]
  const [id, title] = [`sample${target.One}.id`, `sample${target.One}.${target.title}`]
  if (!join) return [`${key}: ${id}`, shown && `${shown}: ${title}`]
  return [
    `${key}: [${id}]`,
    `${name}: [{ ${commas([`id: ${id}`, target.title && `${target.title}: ${title}`])} }]`,
  ]
}
