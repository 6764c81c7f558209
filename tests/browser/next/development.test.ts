import { readFileSync, writeFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { nextApp } from '../../support/next-app'
import { visit } from '../support/browser'

describe.each([
  { bundler: 'turbopack', cacheComponents: true },
  { bundler: 'webpack', cacheComponents: false },
])('next dev with $bundler, cacheComponents $cacheComponents', (setup) => {
  let project, server
  beforeAll(async () => {
    project = nextApp('tests/browser/next/fixture', `dev-${setup.bundler}`, setup)
    server = await project.dev()
    for (const path of ['/edited', '/dynamic', '/list?items=a', '/cards/list', '/timed', '/cover.png'])
      await (await fetch(server.url + path)).text()
  })
  afterAll(async () => {
    await server?.stop()
    project.remove()
  })

  function edit(file, from, to) {
    const path = `${project.cwd}/app/edited/${file}`
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to))
  }

  test('React finds nothing to warn about in cached cells', async () => {
    await visit('/list?items=a,b', { baseURL: server.url })
    const page = await visit('/dynamic', { baseURL: server.url })
    await page.getByRole('button', { name: 'Clicks 0' }).click()
    await page.getByRole('button', { name: 'Clicks 1' }).waitFor()
    expect(server.output()).not.toMatch(/warning|error/i)
  })

  test('cached client components hydrate with no warning, and the log names those that are not cached', async () => {
    for (const mode of ['list', 'map', 'list']) await visit(`/cards/${mode}`, { baseURL: server.url })
    const named = [
      ...server.output().matchAll(/Cell "card" is cached, but <(\w+)> is rendered for each request/g),
    ]
    expect(named.map(([, name]) => name)).toEqual(expect.arrayContaining(['Note', 'Path', 'Menu']))
    expect(server.output()).toContain('<Note> is rendered for each request: it calls useId()')
    expect(server.output()).not.toMatch(/<(LinkComponent|Like|Star|Greeting)> is rendered|warning|error/i)
  })

  test('elements name their cell, and an edit to a cached cell or its child shows at once', async () => {
    await (await fetch(`${server.url}/edited`)).text()
    const page = await visit('/edited', { baseURL: server.url })
    const outer = page.locator('[data-cell=outer]')
    expect(await outer.getAttribute('data-cell-cache')).toBe('hit')
    expect(await outer.locator('span').getAttribute('data-cell')).toBe('inner')

    edit('outer.tsx', 'cell before', 'cell after')
    await page.getByText('cell after, child before').waitFor()
    edit('word.tsx', 'child before', 'child after')
    await page.getByText('cell after, child after').waitFor()
  })
})
