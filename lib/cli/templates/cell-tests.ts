import { type Field, sampleOf } from '../fields.ts'
import type { Concept } from '../concept.ts'
import { capital, code, lines } from './code.ts'
import { FRESH, test } from './operation-tests.ts'
import { sampleAction } from './stories.ts'

export function cellTests({ path, One, many, word, fields, title, parent, can }: Concept): string {
  const from = (name: string, file: string) => `import { ${name} } from '@/concepts/${path}/${file}'`
  const saves = can.create || can.update
  const [Verb, id] = can.create ? ['Create', 3] : ['Update', 1]
  const model =
    `{ ${[!can.create && 'id: 1', parent && `${parent.key}: 1`].filter(Boolean).join(', ')} }`.replace(
      '{  }',
      '{}',
    )

  const tests = [
    can.list &&
      test(
        `the list has a row for each ${word}`,
        `const model = await ${One}Finder.find(sample${One}Rows)`,
        `await renderCell(<${One}List model={model} ${parent ? `${parent.key}={1} ` : ''}/>)`,
        `expect(screen.getAllByRole('rowheader')).toHaveLength(sample${One}Rows.length)`,
      ),
    can.show &&
      test(
        `the page is headed by its ${word}`,
        `await renderCell(<${One}Page model={sample${One}} ${can.delete ? 'deleteAction={vi.fn()} ' : ''}/>)`,
        `expect(screen.getByRole('heading').textContent).toBe('${title?.sample(title.label, 1) ?? `${capital(word)} 1`}')`,
      ),
    saves &&
      test(
        `the form saves its ${word}`,
        FRESH,
        `const action = ${sampleAction(Verb + One, !can.create || !!parent)}`,
        `await renderCell(<${One}Form model={${model}} action={action} />, { services })\n`,
        ...fields.map(fill),
        "await userEvent.click(screen.getByRole('button', { name: 'Save' }))\n",
        `await screen.findByText('${capital(word)} ${Verb.toLowerCase()}d')`,
        `expect(await services.${many}.find(${id})).toMatchObject(${sampleOf(fields, 3)})`,
      ),
  ]
  const samples = [can.show && `sample${One}`, can.list && `sample${One}Rows`].filter(Boolean).join(', ')
  return code`
// @vitest-environment jsdom
import { cleanup, screen } from '@testing-library/react'
${saves && "import { userEvent } from '@testing-library/user-event'\nimport { formAction } from 'cellway'"}
import { renderCell } from 'cellway/testing'
import { afterEach, expect, test${can.delete && ', vi'} } from 'vitest'
${saves && `import { memoryServices } from '@/concepts/application/memory'\n${from(`${One}Form`, 'cells/form')}`}
${can.list && from(`${One}List`, 'cells/list')}
${can.show && from(`${One}Page`, 'cells/page')}
${can.list && from(`${One}Finder`, 'finder')}
${samples && from(samples, 'memory')}
${saves && from(Verb + One, `operations/${Verb.toLowerCase()}`)}

afterEach(cleanup)

${lines(tests)}`
}

function fill({ label, value, sample }: Field): string {
  const control = `screen.getByLabelText('${label}')`
  return value === 'boolean'
    ? `await userEvent.click(${control})`
    : `await userEvent.type(${control}, '${sample(label, 3)}')`
}
