import { isImage, isRequired, sampleOf } from '../fields.ts'
import type { Concept } from '../concept.ts'
import { code, commas, lines } from './code.ts'
import { VIEWER } from './stories.ts'

export function operationTests(concept: Concept): string {
  const { path, One, Many, many, word, words, fields, relations, images, parent, can, forMembers } = concept
  const from = (name: string, file: string) => `import { ${name} } from '@/concepts/${path}/${file}'`
  const required = fields.find((field) => isRequired(field) && (can.create || !isImage(field)))
  const parentId = parent ? ', id: 1' : ''
  const [write, target] = can.create ? ['Create', parentId] : ['Update', ', id: 1']
  const saves = can.create || can.update
  const member = forMembers ? ', viewer: testViewer' : ''
  const stored = images.length > 0 ? 'values' : 'params'
  const files = images.map(({ key }) => `${key}: new File(['…'], '${key}.png')`)
  const expected = [`...${stored}`, ...images.map(({ key }) => `${key}: { name: '${key}.png' }`)]
  const matching = (...more: string[]) =>
    expected.length + more.length > 1 ? `{ ${commas([...expected, ...more])} }` : stored
  const parsed = fields.filter((field) => !isImage(field))
  const readBack = relations.some(({ isToItself }) => isToItself)
    ? `{ ${commas(parsed.map(({ key }) => `${key}: sample${One}.${key}`))} }`
    : sampleOf(parsed, 1)
  const [guarded, id] = saves ? [write, target] : ['Delete', ', id: 1']

  const tests = [
    can.list &&
      test(
        `${words} are listed`,
        `const result = await List${Many}({ ...memoryServices()${parentId} })`,
        `expect(result.context).toMatchObject({ model: { items: sample${One}Rows } })`,
      ),
    can.show &&
      test(
        `a missing ${word} is not found`,
        `expect(await Show${One}({ ...memoryServices(), id: 99 })).toMatchObject({ end: 'notFound' })`,
      ),
    can.create &&
      test(
        `a new ${word} is stored`,
        FRESH,
        `await Create${One}({ ...services${member}${parentId}, params })`,
        `expect(await services.${many}.find(3)).toMatchObject(${parent ? matching(`${parent.key}: 1`) : matching()})`,
      ),
    saves &&
      required &&
      test(
        `${required.name} is required`,
        `const result = await ${write}${One}({ ...memoryServices()${member}${target}, params: { ...params, ${required.key}: '' } })`,
        `expect(result.context).toMatchObject({ errors: { ${required.key}: ["can't be blank"] } })`,
      ),
    can.update &&
      test(
        'a change is stored',
        FRESH,
        `await Update${One}({ ...services${member}, id: 1, params })`,
        `expect(await services.${many}.find(1)).toMatchObject(${matching()})`,
      ),
    can.delete &&
      test(
        `a deleted ${word} is gone`,
        FRESH,
        `await Delete${One}({ ...services${member}, id: 2 })`,
        `expect(await services.${many}.find(2)).toBeUndefined()`,
      ),
    forMembers &&
      (saves || can.delete) &&
      test(
        'a guest is asked to log in',
        `expect(await ${guarded}${One}({ ...memoryServices()${id} })).toMatchObject({ end: 'unauthenticated' })`,
      ),
    test(
      'its document can be read back',
      `const document = ${One}Representer.render(sample${One})`,
      `expect(${One}Representer.parse(document)).toEqual(${readBack})`,
    ),
  ]
  return code`
import { expect, test } from 'vitest'
import { memoryServices } from '@/concepts/application/memory'
${forMembers && (saves || can.delete) && VIEWER}
${from(`sample${One}${can.list ? `, sample${One}Rows` : ''}`, 'memory')}
${can.create && from(`Create${One}`, 'operations/create')}
${can.delete && from(`Delete${One}`, 'operations/delete')}
${can.list && from(`List${Many}`, 'operations/list')}
${can.show && from(`Show${One}`, 'operations/show')}
${can.update && from(`Update${One}`, 'operations/update')}
${from(`${One}Representer`, 'representer')}

${saves && `const ${stored} = ${sampleOf(fields, 3)}`}
${saves && images.length > 0 && `const params = { ...values, ${commas(files)} }`}

${lines(tests)}`
}

export const test = (name: string, ...body: string[]) => code`
test('${name}', async () => {
  ${lines(body)}
})`

export const FRESH = 'const services = memoryServices()'
