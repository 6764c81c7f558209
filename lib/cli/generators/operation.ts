import { pascal, segmentsOf } from '../names.ts'
import { Refusal } from '../refusal.ts'
import { code, lines } from '../templates/code.ts'
import type { Generator } from './index.ts'

export const operation: Generator = {
  summary: 'an operation with its test; name it concept/verb',
  words: 'steps',
  identify: ({ name, namespace }) => ({ key: `operation ${segmentsOf(name, namespace).join('/')}` }),

  write(_app, { name, namespace, words }) {
    const concept = segmentsOf(name, namespace)
    const verb = concept.pop() as string
    if (concept.length === 0)
      throw new Refusal(`An operation belongs to a concept. Name it like song/${verb}.`)
    const steps = words.length > 0 ? words.map((word) => segmentsOf(word).join('.')) : [verb]
    const twice = steps.find((step, index) => steps.indexOf(step) < index)
    if (twice) throw new Refusal(`The step "${twice}" is given twice. Each step needs a name of its own.`)

    const [folder, Name] = [concept.join('/'), pascal(verb, ...concept)]
    const files = {
      [`concepts/${folder}/operations/${verb}.ts`]: code`
import { operation } from 'cellway'

// A step returns an object to add to the context, \`true\` to go on, or \`false\` to fail.
export const ${Name} = operation('${folder}/${verb}')
  ${lines(steps.map((step) => `.step('${step}', () => true)`))}`,
      [`tests/concepts/${folder}/operations/${verb}.test.ts`]: code`
import { expect, test } from 'vitest'
import { ${Name} } from '@/concepts/${folder}/operations/${verb}'

test('it succeeds', async () => {
  expect(await ${Name}({})).toMatchObject({ end: 'success' })
})`,
    }
    return { files }
  },
}
