import { sampleOf } from '../fields.ts'
import type { Concept } from '../concept.ts'
import { code, lines } from './code.ts'

export function operationTests({ path, One, Many, many, word, words, fields, parent, can }: Concept): string {
  const from = (name: string, file: string) => `import { ${name} } from '@/concepts/${path}/${file}'`
  const required = fields.find(({ optional, value }) => !optional && value !== 'boolean')
  const parentId = parent ? ', id: 1' : ''
  const [write, target] = can.create ? ['Create', parentId] : ['Update', ', id: 1']
  const saves = can.create || can.update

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
        `await Create${One}({ ...services${parentId}, params })`,
        `expect(await services.${many}.find(3)).toMatchObject(${parent ? `{ ...params, ${parent.key}: 1 }` : 'params'})`,
      ),
    saves &&
      required &&
      test(
        `${required.name} is required`,
        `const result = await ${write}${One}({ ...memoryServices()${target}, params: { ...params, ${required.name}: '' } })`,
        `expect(result.context).toMatchObject({ errors: { ${required.name}: ["can't be blank"] } })`,
      ),
    can.update &&
      test(
        'a change is stored',
        FRESH,
        `await Update${One}({ ...services, id: 1, params })`,
        `expect(await services.${many}.find(1)).toMatchObject(params)`,
      ),
    can.delete &&
      test(
        `a deleted ${word} is gone`,
        FRESH,
        `await Delete${One}({ ...services, id: 1 })`,
        `expect(await services.${many}.find(1)).toBeUndefined()`,
      ),
    test(
      'its document can be read back',
      `const document = ${One}Representer.render(sample${One})`,
      `expect(${One}Representer.parse(document)).toEqual(${sampleOf(fields, 1)})`,
    ),
  ]
  return code`
import { expect, test } from 'vitest'
import { memoryServices } from '@/concepts/application/memory'
${from(`sample${One}${can.list ? `, sample${One}Rows` : ''}`, 'memory')}
${can.create && from(`Create${One}`, 'operations/create')}
${can.delete && from(`Delete${One}`, 'operations/delete')}
${can.list && from(`List${Many}`, 'operations/list')}
${can.show && from(`Show${One}`, 'operations/show')}
${can.update && from(`Update${One}`, 'operations/update')}
${from(`${One}Representer`, 'representer')}

${saves && `const params = ${sampleOf(fields, 3)}`}

${lines(tests)}`
}

export const test = (name: string, ...body: string[]) => code`
test('${name}', async () => {
  ${lines(body)}
})`

export const FRESH = 'const services = memoryServices()'
