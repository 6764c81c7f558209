import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest'
import { axeViolations, hydrated, MODES, visit } from '../browser/support/browser'
import { root, startServer } from '../support/server'
import { checkInProduction } from './in-production'
import { addShop } from './shop'
import { createNextApp, locked, scratch, sh } from './support'

const app = join(scratch(), 'app')
const installed = join(app, 'node_modules/cellway')
const cellway = (line) => sh(app, 'npx', '--no', 'cellway', ...line.split(' '))
const ownTool = (cwd, name, ...args) => sh(cwd, join(root, 'node_modules/.bin', name), ...args)
const tarball = inject('tarball')
let installing

beforeAll(async () => {
  await createNextApp(app)
  installing = await sh(app, 'sh', '-c', 'npm install "$0" 2>&1', tarball)
})

describe('the tarball', () => {
  test('installs with no warning of its own', () => {
    expect(installing).toContain('added')
    expect(installing).not.toMatch(/warn.*cellway|ERESOLVE/)
  })

  test('publint and attw find nothing', async () => {
    const [publint, attw] = await Promise.all([
      ownTool(root, 'publint', 'run', tarball, '--strict'),
      ownTool(root, 'attw', tarball),
    ])
    expect(publint).toContain('All good!')
    expect(attw).toContain('cellway/ui')
  })

  test("each module has its declarations and source map, and keeps its 'use client'", () => {
    const files = readdirSync(join(installed, 'dist'), { recursive: true })
    const read = (path) => readFileSync(join(installed, 'dist', path), 'utf8')
    const isClient = (text) => text.startsWith("'use client'")
    const modules = files.filter((path) => path.endsWith('.js'))
    for (const path of modules) {
      expect(files).toContain(path.replace(/js$/, 'd.ts'))
      const [source] = JSON.parse(read(`${path}.map`)).sourcesContent
      expect(isClient(read(path)), path).toBe(isClient(source))
    }
    expect(modules.filter((path) => isClient(read(path)))).toContain('components/form/form.js')
  })

  test('plain Node renders a cell with it', async () => {
    const script = `const { cell, renderToHtml } = await import('cellway')
      const { createElement } = await import('react')
      console.log(await renderToHtml(createElement(cell('hello', { show: () => 'Hello' }))))`
    expect(await sh(app, 'node', '--input-type=module', '-e', script)).toBe('Hello\n')
  })
})

describe('after init and generate', () => {
  beforeAll(async () => {
    addShop(app)
    expect(await cellway('init')).not.toContain('by hand')
    await cellway('generate scaffold song title:string:unique seconds:integer')
    await cellway(
      'generate scaffold verse words:text sung:boolean on:date:optional pitch:number --parent song',
    )
    await cellway('generate scaffold admin/person mail:email site:url:optional --only list,create')
    await cellway('generate concept page rank:integer --only update')
    await cellway('generate cell song/badge label:string since:date:optional')
    await cellway('generate contract feedback message:text stars:integer')
    await cellway('generate operation song/publish check notify')
  })

  test('init has nothing more to do', async () => {
    expect(await cellway('init')).toContain('Nothing to change.')
  })

  test("the code passes this repository's lint rules, the app's, and its own tests", async () => {
    const folders = ['app', 'concepts', 'stories', 'tests']
    await ownTool(app, 'eslint', '--config', join(root, 'eslint.config.js'), '--max-warnings=0', ...folders)
    await sh(app, 'npm', 'run', 'lint')
    expect(await sh(app, 'npm', 'test', '--', '--no-isolate')).toMatch(/Test Files +11 passed \(11\)/)
  })

  test('it passes the type check and builds, and the home page stays static', async () => {
    const output = await sh(app, 'npm', 'run', 'build')
    expect(output).toContain('Finished TypeScript')
    expect(output).toMatch(/○ \/\n/)
  })

  async function start(command = 'start') {
    const server = await startServer(['node_modules/next/dist/bin/next', command], { cwd: app })
    onTestFinished(server.stop)
    return server
  }

  // The second round has a new server, and finds what the first one stored.
  test.each(MODES)('a record is created, changed and deleted $mode', async ({ mode, javaScript }) => {
    const page = await visit(`${(await start()).url}/songs`, { javaScript })
    const heading = (name) => page.getByRole('heading', { name, exact: true }).waitFor()
    const press = (name) => page.getByRole('button', { name, exact: true }).click()
    async function follow(name, next = name) {
      await page.getByRole('link', { name, exact: true }).click()
      await heading(next)
      if (javaScript) await hydrated(page)
    }
    const field = (label) => page.getByLabel(label, { exact: true }).filter({ visible: true })
    const text = (words) => page.getByText(words).filter({ visible: true }).first().waitFor()
    if (!javaScript) await text('<b>with JavaScript')

    await follow('New song')
    await field('Title').fill(`<b>${mode}`)
    await press('Save')
    await text("can't be blank")
    await field('Seconds').fill('200')
    await press('Save')
    await heading(`<b>${mode}`)
    await text('Song created')
    const song = page.url()

    await follow('Edit song')
    await field('Seconds').fill('201')
    await press('Save')
    await text('Song updated')
    await text('201')

    await page.goto(`${song}/verses`)
    await follow('New verse')
    await field('Words').fill('La la')
    await field('Pitch').fill('440.5')
    await field('On').fill('2024-02-29')
    await press('Save')
    await text('Feb 29, 2024')
    if (javaScript) expect(await axeViolations(page)).toEqual([])

    await press('Delete')
    await press('Delete verse')
    await text('No verses found.')
    await follow('Back to song', `<b>${mode}`)
  })

  describe('in production', () => checkInProduction(app))

  test('next dev has no complaint, and picks up a scaffold that is generated while it runs', async () => {
    const server = await start('dev')
    const page = await visit(`${server.url}/songs`)
    await page.getByRole('link', { name: '<b>without JavaScript' }).waitFor()

    await cellway('generate scaffold tag name')
    const tags = () => fetch(`${server.url}/tags`).then((response) => response.text())
    await expect.poll(tags, { timeout: 60_000 }).toContain('No tags found.')
    expect(server.output()).not.toContain('while prerendering')
  })

  describe('under a base path, on the Next of this repository', () => {
    beforeAll(async () => {
      await sh(app, 'npm', 'install', `next@${locked('next').next}`)
      await sh(app, 'env', 'BASE_PATH=/shop', 'npm', 'run', 'build')
    })
    checkInProduction(app, { base: '/shop' })
  })
})
