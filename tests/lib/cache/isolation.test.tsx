import { cell, renderToHtml as html } from 'cellway'
import { AsyncLocalStorage } from 'node:async_hooks'
import { expect, test } from 'vitest'
import { tick } from '../../support/cells'
import { runNode } from '../../support/server'

const ann = { context: { viewer: 'Ann', locale: 'de' }, services: { greeting: 'Hello' } }
const Viewer = cell('viewer', { show: (_, { context }) => context.viewer })

test.each([
  ['view', { show: (_, { context }) => context.viewer }],
  ['load', { load: async (_, context) => (await tick(), context.viewer) }],
  ['helpers', { helpers: (_, { viewer }) => ({ viewer }) }],
  ['uncached child', { show: () => <Viewer /> }],
])('a request value read by the %s of a cached cell is refused', async (_, options) => {
  const Menu = cell('menu', { cache: { vary: ['locale'] }, show: () => null, ...options })
  await expect(html(<Menu />, ann)).rejects.toThrow(
    'Cell "menu" is cached but read context.viewer. Pass the value as a prop, list "viewer" in cache.vary',
  )
})

test('a value is refused when this request lacks it too, or a guest would fill the entry for members', async () => {
  const Menu = Viewer.extend('menu', { cache: true })
  await expect(html(<Menu />)).rejects.toThrow('read context.viewer')
})

test('the context of a cached cell holds the services and the values in vary', async () => {
  const All = cell('all', {
    cache: { vary: () => ['locale'] },
    show: (_, { context }) => Object.values(context).join(),
  })
  expect(await html(<All />, ann)).toBe('Hello,de')
})

test('a cached cell reaches no AsyncLocalStorage, while its live parts do', async () => {
  const session = new AsyncLocalStorage()
  const Who = () => session.getStore() ?? 'nobody'
  const Cached = cell('cached', {
    cache: true,
    load: async () => (await tick(), session.getStore() ?? 'nobody'),
    show: ({ children }, { data }) => [data, <Who key="who" />, children],
  })
  expect(await session.run('Ann', () => html(<Cached>{<Who key="live" />}</Cached>))).toBe('nobodynobodyAnn')
})

// In development React keeps a stack trace with each element, so this runs a production build of it.
test('an entry keeps no request alive', async () => {
  const args = ['--expose-gc', '--import', 'tsx', 'tests/lib/cache/retention.ts']
  const output = await runNode(args, { env: { NODE_ENV: 'production' } })
  expect(JSON.parse(output)).toEqual({ entries: 1, requestAlive: false })
})
