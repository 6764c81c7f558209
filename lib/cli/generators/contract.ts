import { isRequired, parsePlainFields, sampleOf } from '../fields.ts'
import { conceptSegments, namesOf } from '../names.ts'
import { Refusal } from '../refusal.ts'
import { code } from '../templates/code.ts'
import { contractFile } from '../templates/contract.ts'
import type { Generator } from './index.ts'

export const contract: Generator = {
  summary: "a concept's contract, with its test",
  words: 'fields',
  identify: ({ name, namespace }) => ({ key: `contract ${conceptSegments(name, namespace).join('/')}` }),

  write(_app, { name, namespace, words }) {
    const { path, One } = namesOf(conceptSegments(name, namespace))
    const fields = parsePlainFields(words)
    if (fields.length === 0)
      throw new Refusal(`A contract needs fields, as in: generate contract ${name} title:string`)
    if (fields.some(({ unique }) => unique)) {
      throw new Refusal(
        'A contract alone has no table to be unique in. Leave out :unique, and add a .rule() to it.',
      )
    }
    const required = fields.find(isRequired)

    const refusal =
      required &&
      code`
test('${required.name} is required', async () => {
  const result = await ${One}Contract.build().validate({ ...input, ${required.name}: '' })
  expect(result).toMatchObject({ valid: false, errors: { ${required.name}: ["can't be blank"] } })
})`
    const test = code`
import { expect, test } from 'vitest'
import { ${One}Contract } from '@/concepts/${path}/contract'

const input = ${sampleOf(fields, 1)}

test('good input passes', async () => {
  expect(await ${One}Contract.build().validate(input)).toMatchObject({ valid: true, values: input })
})

${refusal}`
    return {
      files: {
        [`concepts/${path}/contract.ts`]: contractFile(One, fields),
        [`tests/concepts/${path}/contract.test.ts`]: test,
      },
    }
  },
}
