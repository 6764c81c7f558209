import { type Field, isImage, isRelation, sampleOf } from '../fields.ts'
import type { Concept } from '../concept.ts'
import { capital, code, lines } from './code.ts'
import { FRESH, test } from './operation-tests.ts'
import { sampleAction, VIEWER } from './stories.ts'

export function cellTests(concept: Concept): string {
  const { path, One, many, word, fields, images, title, parent, can, forMembers } = concept
  const from = (name: string, file: string) => `import { ${name} } from '@/concepts/${path}/${file}'`
  const saves = can.create || can.update
  const [Verb, id] = can.create ? ['Create', 3] : ['Update', 1]
  const model =
    `{ ${[!can.create && 'id: 1', parent && `${parent.key}: 1`].filter(Boolean).join(', ')} }`.replace(
      '{  }',
      '{}',
    )
  // jsdom's forms send no files.
  const missing = can.create && images.find(({ optional }) => !optional)
  const outcome = missing
    ? [
        `expect(await screen.findAllByText(/can't be blank/)).not.toEqual([])`,
        `expect(await services.${many}.find(3)).toBeUndefined()`,
      ]
    : [
        `await screen.findByText('${capital(word)} ${Verb.toLowerCase()}d')`,
        `expect(await services.${many}.find(${id})).toMatchObject(${sampleOf(fields, 3)})`,
      ]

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
        missing ? `the form asks for its ${missing.label.toLowerCase()}` : `the form saves its ${word}`,
        FRESH,
        `const action = ${sampleAction(Verb + One, !can.create || !!parent)}`,
        `await renderCell(<${One}Form model={${model}} action={action} />, { services${forMembers ? ', context: { viewer: testViewer }' : ''} })\n`,
        ...fields.filter((field) => !isImage(field)).map(fill),
        "await userEvent.click(screen.getByRole('button', { name: 'Save' }))\n",
        ...outcome,
      ),
  ]
  const samples = [can.show && `sample${One}`, can.list && `sample${One}Rows`].filter(Boolean).join(', ')
  return code`
// @vitest-environment jsdom
import { cleanup, screen${saves && fields.some(({ type }) => type === 'tags') && ', within'} } from '@testing-library/react'
${saves && "import { userEvent } from '@testing-library/user-event'\nimport { formAction } from 'cellway'"}
import { renderCell } from 'cellway/testing'
import { afterEach, expect, test${can.delete && ', vi'} } from 'vitest'
${saves && `import { memoryServices } from '@/concepts/application/memory'`}
${saves && forMembers && VIEWER}
${saves && from(`${One}Form`, 'cells/form')}
${can.list && from(`${One}List`, 'cells/list')}
${can.show && from(`${One}Page`, 'cells/page')}
${can.list && from(`${One}Finder`, 'finder')}
${samples && from(samples, 'memory')}
${saves && from(Verb + One, `operations/${Verb.toLowerCase()}`)}

afterEach(cleanup)

${lines(tests)}`
}

function fill(field: Field): string {
  const { label, value, sample, choices, type } = field
  const [control, text] = [`screen.getByLabelText('${label}')`, `'${sample(label, 3)}'`]
  if (choices || isRelation(field)) return `await userEvent.selectOptions(${control}, ${text})`
  if (type === 'tags')
    return `await userEvent.type(within(screen.getByRole('group', { name: '${label}' })).getByRole('textbox'), ${text})`
  return value === 'boolean'
    ? `await userEvent.click(${control})`
    : `await userEvent.type(${control}, ${text})`
}
