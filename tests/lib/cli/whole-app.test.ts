import { expect, test } from 'vitest'
import { rowsAtRisk } from '@/lib/cli/columns'
import { newApp, wiredApp } from './support'

// tests/package/whole-app.test.ts runs what these commands write.

const refusal = (text) => ({ status: 1, output: expect.stringContaining(text) })

test.each([
  ['state:enum', 'needs values'],
  ["state:enum=it's", 'needs values'],
  ['state:enum=a,,b', 'needs values'],
  ['state:enum=a,a', 'has a value twice'],
  ['price:decimal=20,2', 'needs up to 15 digits'],
  ['price:decimal=2,2', 'needs up to 15 digits'],
  ['title:string=20', 'takes nothing after "string"'],
  ['poster:image:unique', 'cannot be generated as unique'],
  ['venue:references', 'leads to "venue", which is no concept'],
  ['bands:many', 'leads to "band", which is no concept'],
  ['next:references=gig', 'Add :optional'],
  ['next:references=gig:optional nextId:integer', 'both bring the name "nextId"'],
  ['poster:image:optional remove_poster', 'both bring the name "removePoster"'],
])('the field %s is refused', async (fields, message) => {
  const app = await wiredApp()
  expect(await app.cellway(`generate scaffold gig ${fields}`)).toEqual(refusal(message))
})

test.each([
  ['text enum=a,b', 'text enum=b,a,c', false],
  ['text enum=a,b', 'text enum=a', true],
  ['text', 'text enum=a', true],
  ['text array', 'text', true],
  ['numeric digits=10,2', 'numeric digits=11,3', false],
  ['numeric digits=10,2', 'numeric digits=11,1', true],
  ['integer to=bands', 'integer to=venues', true],
  ['links to=bands', undefined, true],
  [undefined, 'links to=bands', false],
])('a column that goes from %s to %s puts rows at risk: %s', (before, after, isRisky) => {
  expect(Boolean(rowsAtRisk({ field: before }, { field: after }))).toBe(isRisky)
})

test('a cell tells of the rule that turns CSS modules off', async () => {
  const rules = "export default { turbopack: { rules: { '*.css': { loaders: [], as: '*.css' } } } }"
  const { output } = await newApp({ 'next.config.ts': rules }).cellway('generate cell badge')
  expect(output).toContain('remove as: "*.css"')
  expect((await newApp().cellway('generate cell badge')).output).not.toContain('by hand')
})

test('auth needs a database, and its addresses', async () => {
  expect(await newApp().cellway('generate auth')).toEqual(refusal('Run: npx cellway init'))
  const app = await wiredApp({ 'app/(site)/login/page.tsx': '// Mine' })
  expect(await app.cellway('generate auth')).toEqual(refusal('which app/(site)/login/page.tsx has'))
})

test('auth leaves a secret and a `request` that the app has', async () => {
  const setup = 'configure({\n  services: createServices(database),\n  request: () => ({}),\n})\n'
  const app = await wiredApp({ '.env': 'BETTER_AUTH_SECRET=mine', 'concepts/application/setup.ts': setup })
  const { output } = await app.cellway('generate auth --dry-run')
  expect(output).toContain('To do by hand in concepts/application/setup.ts')
  expect(output).not.toContain('.env.local')
})

test('a whole app is destroyed last part first, and leaves only its packages and settings', async () => {
  const app = await wiredApp()
  const before = app.tree()
  const gig = 'scaffold gig venue:references others:many=venue poster:image --api --no-install'
  await app.cellway('generate auth --no-install')
  await app.cellway('generate scaffold venue name --public')
  expect((await app.cellway(`generate ${gig}`)).output).toContain('has no POST')
  expect(app.read('concepts/venue/operations/create.ts')).not.toContain('Policy')
  expect(app.read('concepts/gig/operations/create.ts')).toContain('Policy(isMember)')
  expect(app.read('stories/concepts/gig/form.stories.tsx')).toContain('context: { viewer: testViewer }')
  expect(app.read('.env.local')).toMatch(/^BETTER_AUTH_SECRET=[\w-]{43}\n$/)
  expect(app.read('.gitignore')).toContain('.env.local')

  expect(await app.cellway('generate scaffold venue name gigs:many')).toEqual(
    refusal('leads to the venue already'),
  )
  expect(await app.cellway('generate concept gig-other name')).toEqual(refusal('has the table gig_others'))
  expect(await app.cellway('destroy scaffold venue')).toEqual(
    refusal('The concept gig uses the concept venue'),
  )
  expect(await app.cellway('generate concept post user:references')).toEqual(
    refusal('cannot lead to a member'),
  )
  expect(await app.cellway('destroy auth')).toEqual(refusal('uses the auth'))
  for (const line of [gig, 'scaffold venue', 'auth']) await app.cellway(`destroy ${line}`)

  const after = app.tree()
  const changed = Object.keys({ ...before, ...after }).filter((path) => before[path] !== after[path])
  expect(changed.sort()).toEqual(['.env.local', '.gitignore', 'next.config.ts', 'package.json'])
}, 120_000)
