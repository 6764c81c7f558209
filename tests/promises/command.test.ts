import { appendFileSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { run } from '@/lib/cli/program'
import { minimalApp, writeFiles } from '../package/support'
import { root } from '../support/server'
import { releases, scratch } from './support/releases'

function appWith(fill) {
  const home = scratch(onTestFinished)
  const cwd = join(home, 'app')
  mkdirSync(cwd)
  symlinkSync(join(root, 'node_modules'), join(home, 'node_modules'))
  fill(cwd)
  return {
    path: (file) => join(cwd, file),
    async cellway(line) {
      let output = ''
      const print = (text) => (output += `${text}\n`)
      return { line, status: await run(line.split(' '), { cwd, print, warn: print }), output }
    },
  }
}

const saying = (status, text) => ({ status, output: expect.stringContaining(text) })

describe.each(releases)('$version', ({ json, unpack }) => {
  const storedApp = () => appWith((cwd) => unpack('data/app.tar.br', cwd))
  const apps = {
    'in a new app': () => appWith((cwd) => writeFiles(cwd, minimalApp({ paths: { '@/*': ['./*'] } }))),
    'in the stored app': storedApp,
  }

  test.each(Object.entries(json('commands.json')))('its commands and flags work %s', async (place, lines) => {
    const app = apps[place]()
    for (const [line, text] of Object.entries(lines))
      expect(await app.cellway(line)).toMatchObject({ line, ...saying(0, text) })
  })

  test('its .cellway.json still protects edits, children and stored rows', async () => {
    const app = storedApp()
    appendFileSync(app.path('concepts/song/cells/badge.tsx'), '// Mine\n')
    mkdirSync(app.path('.data'))
    expect(await app.cellway('destroy cell song/badge')).toMatchObject(saying(1, 'badge.tsx'))
    expect(await app.cellway('destroy scaffold song')).toMatchObject(saying(1, 'verse'))
    expect(await app.cellway('generate scaffold song title:string:unique -n')).toMatchObject(
      saying(1, 'plays'),
    )
    const [, scaffold] = json('data/app.json').commands
    expect(await app.cellway(`${scaffold} -n`)).toMatchObject({ status: 0 })
  })

  test('destroy removes all that it generated', async () => {
    const app = storedApp()
    const entries = Object.values(JSON.parse(readFileSync(app.path('.cellway.json'), 'utf8')))
    const files = entries.flatMap(({ files, migrations = {} }) => [
      ...Object.keys(files),
      ...Object.keys(migrations).map((tag) => `concepts/application/migrations/${tag}.sql`),
    ])
    const remaining = () => [...files, '.cellway.json'].filter((file) => existsSync(app.path(file)))
    expect(remaining()).toHaveLength(files.length + 1)

    for (const line of json('data/app.json').commands.slice(1).reverse()) {
      expect(await app.cellway(line.replace('generate', 'destroy'))).toMatchObject({ status: 0 })
    }
    expect(remaining()).toEqual([])
    for (const file of ['services.ts', 'memory.ts'])
      expect(readFileSync(app.path(`concepts/application/${file}`), 'utf8')).not.toMatch(/song|verse/i)
  })
})
