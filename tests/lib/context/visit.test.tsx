import { cell, configure, renderToHtml } from 'cellway'
import { expect, test, vi } from 'vitest'
import { currentVisit } from '../../../lib/context/visit'
import { resolve } from '../../../lib/tree/resolve'
import { tick } from '../../support/cells'

/** As in a page, where the request's values are not there until a cell asks. */
async function inPage(node) {
  const request = vi.fn(async () => (await tick(), { viewer: 'Ann' }))
  configure({ services: { greeting: 'Hello' }, request })
  const html = await renderToHtml(await resolve(node, { visit: currentVisit(), streams: false }))
  return { html, requests: request.mock.calls.length }
}

test('a cell that reads only services never asks for the request', async () => {
  const Hello = cell('hello', { show: (_, { context }) => context.greeting })
  expect(await inPage(<Hello />)).toEqual({ html: 'Hello', requests: 0 })
})

test.each([
  ['before', async (_, { context }) => context.viewer],
  ['after', async (_, { context }) => (await tick(), context.viewer)],
])('an async view that parent() draws may read the request %s it awaits', async (_, show) => {
  const Framed = cell('base', { show }).extend('framed', { show: (_, { parent }) => <p>{parent()}</p> })
  expect(await inPage(<Framed />)).toEqual({ html: '<p>Ann</p>', requests: 1 })
})
