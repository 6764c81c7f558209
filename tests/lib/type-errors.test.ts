import ts from 'typescript'
import { beforeAll, expect, test } from 'vitest'
import { root } from '../support/server'

const APP = `
import { cell, Contract, contract, Model, Nested, operation, pageOf, Policy, representer, Transaction } from 'cellway'
import type { Page, Repository } from 'cellway'
import { json } from 'cellway/formats/json'
import { api } from 'cellway/next'
import { z } from 'zod'

interface Song { id: number; title: string; seconds: number; ownerId: number; lyrics: string | null; createdAt: Date }
declare module 'cellway' {
  interface Services { songs: Repository<Song>; database: import('cellway').Database }
  interface RequestValues { viewer?: { id: number } }
}
declare const song: Song, page: Page<Song>
const songPolicy = { edit: ({ viewer, model }: { viewer?: { id: number }; model: Song }) => viewer?.id === model.ownerId }
const Show = operation('song/show').step(Model.find(({ songs }) => songs))
const Update = Show.derive('song/update')
  .step(Policy(songPolicy, 'edit'))
  .step(Contract.build(contract({ title: z.string() })))
  .step(Contract.validate())
  .step(Transaction(Contract.persist()))
const List = operation('song/list').step('find', () => ({ model: page }))
const Listed = representer<Song & { artist: string }>('song').property('artist', 'string')
const Card = cell('song/card', { show: ({ model, rank }: { model: Song; rank: number }) => rank + model.title })
const serve = api({ formats: [json] })
`

// What a person wrote, and what the start of the compiler's message must tell them.
const MISTAKES = {
  'a step returns an array': [
    [`Update.step('all', ({ songs }) => songs.where())`, 'A step cannot return an array'],
    [`Update.pass('all', async () => { return [1] }, { failFast: true })`, 'A step cannot return an array'],
    [`Update.insert({ after: 'model' }, 'all', () => [1])`, 'A step cannot return an array'],
    [
      `Show.step(Transaction((steps) => steps.step('all', ({ songs }) => songs.where())))`,
      'A step cannot return an array',
    ],
  ],
  'a step returns a bare value': [
    [`Update.step('count', ({ songs }) => songs.count())`, 'cannot return a text, a number or null'],
    [`Update.step('sung', ({ model }) => model.lyrics && true)`, 'cannot return a text, a number or null'],
  ],
  'an operation is used as a step': [
    [`Show.step('update', Update)`, 'Wrap it: Nested(operation)'],
    [`Show.step('update', (context) => Update(context))`, 'cannot return a result with ok'],
  ],
  'a step reads what no earlier step adds': [
    [`operation('a').step('title', ({ model }) => ({ model }))`, "Property 'model' does not exist"],
    [
      `Update.step('mail', ({ email }: { email: string }) => email !== '')`,
      '"No earlier step adds", "email"',
    ],
    [`Update.step(Nested(operation<{ name: string }>('greet')))`, '"No earlier step adds", "name"'],
  ],
  'macros are in the wrong order': [
    [`Show.step(Contract.validate())`, '"No earlier step adds", "contract"'],
    [`operation('a').step(Model.delete())`, '"No earlier step adds", "model"'],
    [`operation('a').step(Policy(songPolicy, 'edit'))`, 'reads what no earlier step adds", "model"'],
  ],
  'a name is misspelt': [
    [`Show.step(Policy(songPolicy, 'edti'))`, 'The policy has no rule edti. It has", "edit"'],
    [`Update.insert({ after: 'modle' }, 'a', () => true)`, `Did you mean '"model"'?`],
    [`operation('a').step(Model.find(({ snogs }) => snogs))`, "Property 'snogs' does not exist"],
  ],
  'a policy does not say true or false': [
    [
      `Show.step(Policy(({ viewer, model }) => viewer && viewer.id === model.ownerId))`,
      'A policy must return true or false',
    ],
  ],
  'a model does not fit render': [
    [`serve(Update, { render: Listed })`, 'The model lacks fields that render needs", "artist"'],
    [`serve(List, { render: pageOf(Listed) })`, '"items.artist"'],
    [`serve(operation('a'), { render: Listed })`, 'The operation adds no model'],
  ],
  'value does not fit render': [
    [
      `serve(Update, { render: Listed, value: async ({ model }) => model })`,
      'lacks fields that render needs", "artist"',
    ],
    [
      `serve(Show, { render: Listed, value: ({ model }) => ({ ...model, artist: 7 }) })`,
      'another type than render needs", "artist"',
    ],
  ],
  'a cell is given the wrong props': [
    [`;<Card model={song} />`, "Property 'rank' is missing"],
    [`;<Card.Collection of={[{ id: 1 }]} props={{ rank: 1 }} />`, "from type 'Song': title, seconds"],
  ],
}

const lines = Object.values(MISTAKES).flatMap((cases) => cases.map(([code]) => code))
const messages = new Map()

beforeAll(() => {
  const file = `${root}tests/lib/mistakes.tsx`
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root)
  const text = [...lines, ''].reduce((all, line) => `${all}\n${line}`, APP)
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest)
  const host = ts.createCompilerHost(options)
  const program = ts.createProgram(
    [file],
    { ...options, pathsBasePath: root, types: [] },
    {
      ...host,
      getSourceFile: (name, target) => (name === file ? source : host.getSourceFile(name, target)),
    },
  )
  for (const { start, messageText } of program.getSemanticDiagnostics(source)) {
    const code = text.split('\n')[source.getLineAndCharacterOfPosition(start).line]
    if (!messages.has(code)) messages.set(code, ts.flattenDiagnosticMessageText(messageText, '\n'))
  }
})

test('only the mistakes are errors', () => expect([...messages.keys()]).toEqual(lines))

test.each(Object.entries(MISTAKES))('when %s, the first 300 characters name the cause', (_, cases) => {
  for (const [code, cause] of cases) {
    expect(messages.get(code)?.slice(0, 300), code).toContain(cause)
    expect(messages.get(code).length, code).toBeLessThan(1000)
  }
})
