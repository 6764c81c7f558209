import { join } from 'node:path'
import { pgliteDatabase } from 'cellway/pglite'
import { expect, test } from 'vitest'
import { conceptSegments, namesOf } from '@/lib/cli/names'
import { newApp, wiredApp } from './support'

// tests/package checks that what is generated compiles, passes its tests and runs.

const SONG = 'generate scaffold song title:string seconds:integer'
const CARD = 'concepts/song/cells/card.tsx'
const created = ({ output }) => [...output.matchAll(/create {2}(\S+)/g)].map(([, path]) => path)

test.each(['--help', 'generate --help', 'generate scaffold --help', 'init --help', 'destroy --help'])(
  '%s gives the usage',
  async (line) => {
    expect(await newApp().cellway(line)).toEqual({
      status: 0,
      output: expect.stringContaining('Usage: cellway'),
    })
  },
)

test.each([
  ['BlogPosts', 'blog-post', 'BlogPost', 'blog_posts', '/blog-posts'],
  [
    'admin/sales_person',
    'admin/sales-person',
    'AdminSalesPerson',
    'admin_sales_people',
    '/admin/sales-people',
  ],
  ['APIKey', 'api-key', 'ApiKey', 'api_keys', '/api-keys'],
  ['categories', 'category', 'Category', 'categories', '/categories'],
  ['people', 'person', 'Person', 'people', '/people'],
  ['address', 'address', 'Address', 'addresses', '/addresses'],
  ['status', 'status', 'Status', 'statuses', '/statuses'],
  ['news', 'news', 'News', 'news', '/news'],
  ['page', 'page', 'PageRecord', 'pages', '/pages'],
])('%s is the concept %s', (name, path, Type, table, address) => {
  expect(namesOf(conceptSegments(name))).toMatchObject({ path, Type, table, address })
})

test.each([
  ['generate scaffold ../song title', 'is not a usable name'],
  ['generate cell 9lives', 'is not a usable name'],
  ['generate cell café', 'is not a usable name'],
  ['generate cell card --namespace /etc', 'is not a usable name'],
  ['generate cell card layout', 'means something to every cell'],
  ['generate scaffold error title', 'is a name that Cellway uses itself'],
  ['generate scaffold implement title', 'is a reserved word of JavaScript'],
  ['generate scaffold song', 'needs fields'],
  ['generate scaffold song title:strng', 'unknown type "strng". Use one of string, text'],
  ['generate scaffold song title:string:uniq', 'unknown option "uniq"'],
  ["generate scaffold song it's", 'has no usable name'],
  ['generate scaffold song constructor', 'every JavaScript object has'],
  ['generate scaffold song id:integer', 'is added for you'],
  ['generate scaffold song first_name firstName', 'is given twice'],
  ['generate scaffold box xmin:number', "a column of PostgreSQL's own"],
  ['generate scaffold post links:integer', 'a word of finders or representers'],
  ['generate scaffold user password', 'stored and shown as plain text'],
  ['generate scaffold song title --only index', '"index" is not an action'],
  ['generate scaffold song title --only list,delete', 'Add show to --only'],
  ['generate scaffold song title --parent album', 'Generate it first'],
  ['generate operation publish', 'Name it like song/publish'],
  ['generate scafold song', 'Did you mean scaffold?'],
  ['destroy cell song/card', 'No cell song/card was generated here'],
])('%s is refused, and changes nothing', async (line, message) => {
  const app = await wiredApp()
  const before = app.tree()
  expect(await app.cellway(line)).toEqual({ status: 1, output: expect.stringContaining(message) })
  expect(app.tree()).toEqual(before)
})

test('a dry run lists the files for a namespace and some actions, and writes none', async () => {
  const app = await wiredApp()
  const before = app.tree()
  const files = created(await app.cellway(`${SONG} --namespace admin --only list,create --dry-run`))
  expect(files.filter((path) => /^app|operations\//.test(path))).toEqual([
    'concepts/admin/song/operations/list.ts',
    'concepts/admin/song/operations/create.ts',
    'app/admin/songs/layout.tsx',
    'app/admin/songs/page.tsx',
    'app/admin/songs/new/page.tsx',
  ])
  expect(app.tree()).toEqual(before)
})

test('an app without the tools gets no story and no test', async () => {
  expect(created(await newApp().cellway('generate cell badge'))).toEqual([
    'concepts/application/cells/badge.tsx',
    'concepts/application/cells/badge.module.css',
    '.cellway.json',
  ])
})

test("code follows the app's src/ folder, its lack of an alias and its Prettier", async () => {
  const packageJson = { dependencies: { next: '16', prettier: '3' } }
  const app = await wiredApp(
    { 'package.json': packageJson, '.prettierrc': { semi: true } },
    { source: 'src/' },
  )
  const before = app.tree()
  await app.cellway(SONG)
  expect(app.read('src/app/songs/page.tsx')).toContain('from "../../concepts/song/cells/list";')
  expect(app.read('tests/concepts/song/cells.test.tsx')).toContain(
    'from "../../../src/concepts/song/finder";',
  )
  expect(app.read('src/concepts/application/schema.ts')).toContain(
    'import * as songTables from "../song/table";',
  )
  await app.cellway('destroy scaffold song')
  expect(app.tree()).toEqual(before)
})

test('an untouched file is rewritten, and an edited one only with --force', async () => {
  const app = await wiredApp()
  await app.cellway('generate cell song/card')
  app.write({ [CARD]: app.read(CARD).replaceAll('\n', '\r\n') })
  expect((await app.cellway('generate cell song/card title')).output).toContain(`update  ${CARD}`)

  app.write({ [CARD]: '// Mine' })
  const before = app.tree()
  for (const line of ['generate cell song/card year:integer', 'destroy cell song/card']) {
    expect(await app.cellway(line)).toEqual({
      status: 1,
      output: expect.stringContaining(`\n  ${CARD}\nPass --force`),
    })
    expect(app.tree()).toEqual(before)
  }
  await app.cellway('generate cell song/card year:integer --force')
  expect(app.read(CARD)).toContain('year: number')

  app.write({ [CARD]: '// Mine' })
  await app.cellway('destroy cell song/card --force')
  expect(app.tree()).not.toHaveProperty([CARD])
})

test('a page that was there first stops the whole scaffold', async () => {
  const app = await wiredApp({ 'app/songs/page.tsx': '// Mine' })
  const before = app.tree()
  expect((await app.cellway(SONG)).output).toContain('app/songs/page.tsx\nPass --force')
  expect(app.tree()).toEqual(before)
})

test('two names cannot share a table', async () => {
  const app = await wiredApp()
  await app.cellway('generate concept admin/song title')
  expect((await app.cellway('generate concept admin-song title')).output).toContain(
    'has the table admin_songs',
  )
})

test('destroy reaches nothing outside the app', async () => {
  const app = newApp({ '.cellway.json': { 'cell song/card': { files: { '../other': '' } } } })
  expect((await app.cellway('destroy cell song/card --force')).output).toContain('outside the app')
})

test('destroy undoes a scaffold and its child, child first, and spares what was added since', async () => {
  const app = await wiredApp({ 'concepts/song/notes.md': 'Mine' })
  const before = app.tree()
  await app.cellway(SONG)
  expect((await app.cellway(SONG)).output).toContain('Nothing to change.')
  const files = created(await app.cellway('generate scaffold verse words:text --parent song'))
  expect(files).toContain('app/songs/[id]/verses/new/page.tsx')
  expect(files.filter((path) => path.endsWith('layout.tsx'))).toEqual(['app/verses/layout.tsx'])

  expect((await app.cellway('destroy scaffold song')).output).toContain('is the parent of the concept verse')
  expect((await app.cellway('destroy scaffold verse --dry-run')).output).toContain(
    'remove  app/verses/layout.tsx',
  )
  await app.cellway('destroy scaffold verse words:text --parent song')
  await app.cellway(SONG.replace('generate', 'destroy'))
  expect(app.tree()).toEqual(before)
})

test('once the app has run, generating again puts no stored row at risk without --force', async () => {
  const app = await wiredApp()
  await app.cellway(SONG)
  app.write({ '.data/opened': '' })
  const before = app.tree()
  for (const [fields, risk] of [
    ['title', 'seconds would be dropped'],
    ['title seconds:integer year:integer', 'year is new and required'],
    ['title:unique seconds:integer', 'title has another type or rule'],
  ]) {
    expect(await app.cellway(`generate scaffold song ${fields}`)).toEqual({
      status: 1,
      output: expect.stringContaining(risk),
    })
    expect(app.tree()).toEqual(before)
  }
  for (const fields of ['title:text:optional seconds:integer year:optional', 'title --force'])
    expect((await app.cellway(`generate scaffold song ${fields} --dry-run`)).status).toBe(0)
})

test('once the app has run, destroy keeps the rows aside, and the name can be used again', async () => {
  const app = await wiredApp()
  await app.cellway('generate concept album title')
  await app.cellway(`${SONG} albums:many`)
  const database = pgliteDatabase({
    folder: join(app.cwd, '.data'),
    migrations: join(app.cwd, 'concepts/application/migrations'),
  })
  const query = async (text) => (await (await database.connection()).execute(text)).rows
  await query(`insert into songs (title, seconds) values ('Ebb', 200)`)
  await query(`insert into albums (title) values ('Tides')`)
  await query('insert into song_albums values (1, 1)')

  expect((await app.cellway('destroy scaffold song')).output).toContain('retired_0002.songs')
  await app.cellway('generate scaffold song name:string')
  expect(await query(`insert into songs (name) values ('Flow') returning *`)).toEqual([
    { id: 1, name: 'Flow' },
  ])
  expect(await query('select title from retired_0002.songs')).toEqual([{ title: 'Ebb' }])
  await query('delete from albums')
  expect(await query('select album_id from retired_0002.song_albums')).toEqual([{ album_id: 1 }])
  await database.close()
}, 240_000)

test.each([
  ['16.2.1', false],
  ['16.3.0', true],
])('with Cache Components on Next %s, pages say `instant` (%s) or the way is told', async (version, says) => {
  const app = await wiredApp({
    'next.config.ts': 'export default { cacheComponents: true }',
    'node_modules/next/package.json': { version },
  })
  const { output } = await app.cellway('generate scaffold song title --only list')
  expect(app.read('app/songs/page.tsx').includes('instant = false')).toBe(says)
  expect(output.includes('<Suspense> around its <html>')).toBe(!says)
})
