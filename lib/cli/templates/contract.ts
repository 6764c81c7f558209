import { type Concept, relationOf, removerOf } from '../concept.ts'
import { type Field, isImage } from '../fields.ts'
import type { Files } from '../place.ts'
import type { Relation } from '../targets.ts'
import { capital, code, commas, lines, object, unique } from './code.ts'

/** The contract, and what its searched choices offer. */
export function contractFiles(concept: Concept): Files {
  const { path, One, fields, relations, can } = concept
  if (!can.create && !can.update) return {}
  return {
    [`concepts/${path}/contract.ts`]: contractFile(One, fields, concept),
    ...(relations.length > 0 && { [`concepts/${path}/choices.ts`]: choices(concept) }),
  }
}

export function contractFile(One: string, fields: Field[], concept?: Concept): string {
  const entries = fields.flatMap((field) => {
    const remover = isImage(field) && removerOf(field)
    return [
      `${field.key}: ${schemaOf(field, concept)},`,
      remover && `${remover}: field(z.boolean().optional(), { virtual: true }),`,
    ]
  })
  const images = fields.filter(isImage)
  const rules = images.map(
    ({ key, optional }) =>
      !optional && `.rule('${key}', (file, { model }) => Boolean(file ?? model.${key}) || "can't be blank")`,
  )
  const offers = unique(concept?.relations.map(({ target }) => `${target.one}Choices`) ?? []).sort()
  return code`
import { contract${entries.join().includes(': field(') && ', field'} } from 'cellway'
import { z } from 'zod'
${images.length > 0 && "import { IMAGE_HINT, MAX_IMAGE_BYTES } from '@/concepts/application/uploads/image'"}
${offers.length > 0 && `import { ${commas(offers)} } from './choices'`}
${concept && fields.some(({ choices }) => choices) && `import { ${concept.many} } from './table'`}

export const ${One}Contract = contract({
  ${lines(entries)}
})${rules.filter(Boolean).join('')}`
}

function schemaOf(field: Field, concept?: Concept): string {
  const relation = concept && relationOf(concept, field)
  const base = concept && field.choices ? `z.enum(${concept.many}.${field.key}.enumValues)` : field.schema
  const schema = field.optional && !isImage(field) ? `${base}.nullable()` : base
  const settings = [
    relation?.join && `label: '${field.label}'`,
    ...(relation ? [`options: ${relation.target.one}Choices`, 'search: true'] : []),
    ...(field.settings ?? []),
  ]
  return settings.some(Boolean) ? `field(${schema}, ${object(settings)})` : schema
}

const choices = ({ relations }: Concept) => code`
import { type Context, finder } from 'cellway'

// A form shows the first page of what is searched for, so a table may be of any size.

${unique(relations.map(offer)).join('\n')}`

function offer({ target: { one, One, many, word, title, source } }: Relation): string {
  const [expression, service] = source
  return code`
const ${One}Search = finder({
  fields: { id: 'number'${title && `, ${title}: 'string'`} },
  filters: { search: { ${title ? `contains: '${title}'` : "equals: 'id'"} } },
  sorts: ['${title ?? 'id'}'],
  defaultSort: ['${title ?? 'id'}'],
})

export async function ${one}Choices({ ${commas(unique([many, service]))} }: Context, chosen?: string[], { search = '' } = {}) {
  const found = chosen
    ? await ${many}.where({ id: chosen.map(Number) })
    : (await ${One}Search.find(${expression}, { search })).items
  return found.map((row) => ({ value: row.id, label: ${title ? `row.${title}` : `\`${capital(word)} \${row.id}\``} }))
}`
}
