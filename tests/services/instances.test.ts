import { readFileSync, writeFileSync } from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { sourceHash } from '../../.scripts/source-hash.js'
import journal from '../../concepts/application/migrations/meta/_journal.json'
import { runNode } from '../support/server'
import { send } from './support/api'
import { allStarted, startApp, startSite } from './support/site'
import { member, REVIEW_FORM, visitor } from './support/visitor'

let query, one, other
beforeAll(async () => {
  const { postgres, env } = await startSite({ instances: 0 })
  const DATABASE_URL = await postgres.emptyDatabase()
  query = (text) => postgres.query(text, [], DATABASE_URL)
  const start = () => startApp({ ...env, DATABASE_URL }, { args: ['.scripts/start.js'] })
  ;[one, other] = await allStarted([start(), start()])
})

test('instances that start together on an empty database migrate and seed it once', async () => {
  expect(await query('select from drizzle.__drizzle_migrations')).toHaveLength(journal.entries.length)
  expect(await query('select from albums')).toHaveLength(30)
  expect((one.output() + other.output()).match(/Filled the empty database/g)).toHaveLength(1)
})

test('a build holds nothing of the machine that made it, so each may make its own', () => {
  const { encryptionKey } = JSON.parse(readFileSync('.next/server/server-reference-manifest.json', 'utf8'))
  expect(readFileSync('.next/BUILD_ID', 'utf8')).toBe(sourceHash())
  expect(atob(encryptionKey)).toMatch(/^public/)
  expect(Buffer.from(readFileSync(`${one.env.DATA_DIR}/actions.key`, 'utf8'), 'base64')).toHaveLength(32)
})

test('a form that one instance drew can be posted to the other', async () => {
  const form = await visitor().form(one, '/albums/1', REVIEW_FORM)
  const answer = await form.post(other, { author: 'Ada', rating: 5, body: 'Posted elsewhere' })

  expect(answer).toMatchObject({ status: 303, location: '/albums/1#reviews' })
  expect(await query(`select author from reviews where body = 'Posted elsewhere'`)).toEqual([
    { author: 'Ada' },
  ])
})

test('a session is known to both, and logging out of one ends it on the other', async () => {
  const person = await member(one)
  const cookie = `session=${person.cookies.get('session')}`
  expect((await person.get(other, '/albums/new')).status).toBe(200)

  await (await person.form(one, '/albums', 'header form[method=POST]')).post(one)
  expect((await visitor({ headers: { cookie } }).get(other, '/albums/new')).location).toMatch(/^\/login/)
})

test('a rate limit counts the attempts on both, even when they come at once', async () => {
  const { email } = await member(one)
  const authorization = `Basic ${btoa(`${email}:wrong`)}`
  const attempt = (_, index) => send(index % 2 ? one : other, 'POST', '/api/artists', {}, { authorization })
  const statuses = (await Promise.all(Array.from({ length: 20 }, attempt))).map(({ status }) => status)

  expect(statuses.toSorted()).toEqual([...Array(10).fill(401), ...Array(10).fill(429)])
})

test('a seed expires the cached cells of the servers that are running', async () => {
  const [{ id, name }] = await query('select id, name from artists order by name limit 1')
  const card = async () =>
    (await visitor().get(one, '/artists')).document.querySelector(`main a[href="/artists/${id}"]`).textContent
  const before = await card()

  const file = `${one.env.DATA_DIR}/catalogue.json`
  const albums = [{ title: 'Seeded late', tracks: [{ name: 'One', seconds: 60 }] }]
  writeFileSync(file, JSON.stringify({ artists: [{ name, albums }] }))
  await runNode(['--import', 'tsx', 'concepts/application/tasks/seed.ts', file], { env: one.env })
  expect(await card()).not.toBe(before)
})

test('a connection is kept for longer than a load balancer keeps it', async () => {
  expect((await visitor().get(one, '/health')).headers.get('keep-alive')).toBe('timeout=620')
})
