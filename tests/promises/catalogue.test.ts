import { cookies } from './support/next-request'
import { sql } from 'drizzle-orm'
import { readdirSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { root } from '../support/server'
import { releases, scratch } from './support/releases'
import { expectDocumentsAndUploads, expectRows, expectWrites } from './support/stored-catalogue'

/** An address, whatever its groups and its segments are called. */
const shapeOf = (route) => route.replace(/\/\([^/]+\)/g, '').replace(/\[(\.{3})?\w+\]/g, '[$1]') || '/'

const routeFiles = new Map(
  readdirSync(`${root}app`, { recursive: true })
    .filter((file) => /(^|\/)(page|route)\.tsx?$/.test(file))
    .map((file) => [shapeOf(`/${file}`.replace(/\/[^/]+$/, '')), `${root}app/${file}`]),
)

async function send(path, init = {}) {
  const request = new Request(`http://localhost${path}`, init)
  const { pathname } = new URL(request.url)
  const [last] = /(?<=^\/uploads\/).+|\d+$/.exec(pathname) ?? []
  const handlers = await import(routeFiles.get(last ? pathname.replace(last, '[]') : pathname))
  const name = pathname.startsWith('/uploads') ? 'key' : 'id'
  return handlers[request.method](request, { params: Promise.resolve(last ? { [name]: last } : {}) })
}

describe.each(releases)('the catalogue of $version', ({ json, unpack }) => {
  const stored = json('data/pglite.json')
  const folder = scratch(afterAll)
  let database

  beforeAll(async () => {
    // The catalogue reads its settings as it loads.
    vi.stubEnv('DATA_DIR', unpack('data/pglite.tar.br', folder))
    for (const name of ['DATABASE_URL', 'REDIS_URL', 'SMTP_URL', 'APP_URL']) vi.stubEnv(name, undefined)
    vi.resetModules()
    delete globalThis.catalogueDatabase
    await import('@/concepts/application/setup')
    ;({ database } = await import('@/concepts/application/database'))
  })
  afterAll(() => database?.close())

  test('has each of its routes, with each method', async () => {
    const missing = []
    for (const [route, methods] of Object.entries(json('routes.json'))) {
      const file = routeFiles.get(shapeOf(route))
      const offered = /route\.tsx?$/.test(file) ? Object.keys(await import(file)) : file ? ['GET'] : []
      missing.push(
        ...methods.filter((method) => !offered.includes(method)).map((method) => `${method} ${route}`),
      )
    }
    expect(missing).toEqual([])
  })

  test('opens with every row', async () => {
    const db = await database.connection()
    await expectRows(stored, async (text) => (await db.execute(sql.raw(text))).rows)
  })

  test('serves the same documents and covers', () => expectDocumentsAndUploads(stored, send))

  test('keeps its session, its mailed links and its actions.key', async () => {
    const { endpoint, operation } = await import('cellway')
    const { ShowConfirmation } = await import('@/concepts/account/operations/confirm')
    const { ShowReset } = await import('@/concepts/account/operations/reset-password')
    const { keptActionsKey } = await import('@/concepts/application/server/actions-key')
    const { session, reset, invitation } = stored.secrets

    cookies.set('session', session)
    expect((await endpoint(operation('visit'))({})).context.viewer).toMatchObject({
      username: stored.member.username,
    })
    expect((await ShowReset({ token: reset })).context.model.email).toBe(stored.member.email)
    expect((await ShowConfirmation({ token: invitation })).end).toBe('success')
    expect(keptActionsKey()).toBe(stored.actionsKey)
  })

  test("takes writes with its member's password", () => expectWrites(stored, send))
})
