import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { newApp, wiredApp } from './support'

const IMPORT = "import { withCellway } from 'cellway/config'\n"

test('it names every file that it changed, and a second run changes none', async () => {
  const app = newApp()
  const before = app.tree()
  const { output } = await app.cellway('init --no-install')
  const after = app.tree()
  const changed = Object.keys(after).filter((path) => after[path] && after[path] !== before[path])
  expect([...output.matchAll(/^ {2}(?:create|update) {2}(\S+)/gm)].map(([, path]) => path).sort()).toEqual(
    changed.sort(),
  )
  expect(output).toContain('Now run: npm install')

  expect((await app.cellway('init --no-install')).output).toContain('Nothing to change.')
  expect(app.tree()).toEqual(after)
})

test('a dry run changes nothing', async () => {
  const app = newApp()
  const before = app.tree()
  expect((await app.cellway('init --dry-run')).output).toContain('update  app/layout.tsx')
  expect(app.tree()).toEqual(before)
})

test("the layout keeps its own style, and a comment's </body> is not taken for the real one", async () => {
  const lines = [
    'import {',
    '  A,',
    '} from "./a";',
    '// </body>',
    'export default () => (',
    '  <body>',
    '  </body>',
    ');',
    '',
  ]
  const app = await wiredApp({ 'app/layout.tsx': lines.join('\r\n') })
  expect(app.read('app/layout.tsx').split('\r\n')).toEqual([
    ...lines.slice(0, 3),
    'import "@/concepts/application/setup";',
    'import "@/concepts/application/styles/cellway.css";',
    'import "cellway/next";',
    'import { LinkNavigation } from "cellway/ui";',
    ...lines.slice(3, 6),
    '    <LinkNavigation />',
    ...lines.slice(6),
  ])
})

test.each([
  ['app/layout.tsx', "'use client'\nexport default () => <body></body>\n"],
  ['app/layout.tsx', 'export default () => <Shell />\n'],
  ['app/layout.tsx', 'export default () => (a ? <body></body> : <body></body>)\n'],
  ['next.config.ts', 'const config = {}\nexport { config as default }\n'],
  ['next.config.js', 'module.exports = {}\nmodule.exports.basePath = "/a"\n'],
])('%s is left alone, with instructions, when it is %j', async (path, text) => {
  const app = newApp({ [path]: text })
  expect((await app.cellway('init --no-install')).output).toContain(`To do by hand in ${path}`)
  expect(app.read(path)).toBe(text)
})

test.each([
  ['const c = {}\nexport default c\n', `${IMPORT}\nconst c = {}\nexport default withCellway(c)\n`],
  [
    'import a from "a";\nexport default a(b(c), d);',
    'import a from "a";\nimport { withCellway } from "cellway/config";\nexport default withCellway(a(b(c), d));',
  ],
  [
    '// export default 1\nexport default { a: "/*" } satisfies A\n',
    `${IMPORT}\n// export default 1\nconst config = { a: "/*" } satisfies A\n\nexport default withCellway(config)\n`,
  ],
  [
    'const config = {}\nexport default async (phase) => config\n',
    `${IMPORT}\nconst config = {}\nconst ownConfig = async (phase) => config\n\nexport default withCellway(ownConfig)\n`,
  ],
  [
    'export default async function make() {}\n',
    `${IMPORT}\nasync function make() {}\n\nexport default withCellway(make)\n`,
  ],
  [
    'module.exports = {\r\n}\r\n',
    "const { withCellway } = require('cellway/config')\r\nconst config = {\r\n}\r\n\r\nmodule.exports = withCellway(config)\r\n",
  ],
])('the config %j is wrapped', async (before, after) => {
  expect((await wiredApp({ 'next.config.ts': before })).read('next.config.ts')).toBe(after)
})

test("the relay's route is written, except in a static export", async () => {
  expect((await wiredApp()).read('app/form-relay/route.ts')).toContain('formRelay()')
  const exported = await wiredApp({ 'next.config.ts': "export default { output: 'export' }" })
  expect(exported.tree()).not.toHaveProperty('app/form-relay')
})

test('a missing config is written, and each root layout of a route group is wired', async () => {
  const layout = 'export default () => <body></body>\n'
  const app = newApp({ 'app/(shop)/layout.tsx': layout, 'app/(blog)/layout.tsx': layout })
  for (const path of ['next.config.ts', 'app/layout.tsx']) rmSync(join(app.cwd, path))
  await app.cellway('init --no-install')
  expect(app.read('next.config.ts')).toContain('export default withCellway({})')
  for (const group of ['shop', 'blog'])
    expect(app.read(`app/(${group})/layout.tsx`)).toContain('<LinkNavigation />')
})

test("the app's own versions, scripts, package manager and tools are kept", async () => {
  const app = newApp({
    'package.json': { scripts: { test: 'jest' }, dependencies: { next: '16', zod: '4.2.0' } },
    'pnpm-lock.yaml': '',
    'vitest.config.ts': 'export default { test: { globals: true } }',
    '.storybook/main.js': '',
  })
  const { output } = await app.cellway('init --no-install')
  expect(JSON.parse(app.read('package.json'))).toMatchObject({
    scripts: { test: 'jest' },
    dependencies: { zod: '4.2.0' },
  })
  expect(app.read('vitest.config.ts')).toContain("server: { deps: { inline: ['cellway'] } }, globals: true")
  expect(output).toContain('pnpm install')
  expect(output).toContain('spread previewCells')
  expect(output).not.toMatch(/create {2}(\.storybook|vitest)/)
})

test('a database can be added later, unless the setup was edited', async () => {
  const [app, edited] = [newApp(), newApp()]
  for (const each of [app, edited]) await each.cellway('init --no-install --no-database')
  expect(app.read('package.json')).not.toMatch(/drizzle|pglite/)
  expect((await app.cellway('generate scaffold song title')).output).toContain('Run: npx cellway init')

  await app.cellway('init --no-install')
  expect(app.read('concepts/application/setup.ts')).toContain('pgliteDatabase')
  expect(app.read('.storybook/preview.ts')).toContain('memoryServices')

  edited.write({ 'concepts/application/setup.ts': '// Mine' })
  expect((await edited.cellway('init --no-install')).output).toContain(
    'To do by hand in concepts/application/setup.ts',
  )
  expect(edited.read('concepts/application/setup.ts')).toBe('// Mine')
})

test.each([
  [{ 'package.json': {} }, 'Run this in the root of a Next.js app'],
  [{ 'package.json': '{' }, 'package.json is not valid JSON'],
])('%j is refused', async (files, message) => {
  expect(await newApp(files).cellway('init')).toEqual({ status: 1, output: expect.stringContaining(message) })
})
