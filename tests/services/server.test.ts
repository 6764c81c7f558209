import { beforeAll, describe, expect, test } from 'vitest'
import { newPerson } from '../support/people'
import { read } from './support/api'
import { startApp, startSite } from './support/site'
import { member, visitor } from './support/visitor'

let postgres, redis, app
beforeAll(async () => {
  ;({
    postgres,
    redis,
    apps: [app],
  } = await startSite({ instances: 1, env: { LOG_LEVEL: 'debug' } }))
})

describe('settings', () => {
  const env = {
    DATABASE_URL: 'mysql://me:hunter2@127.0.0.1/music',
    LOG_LEVEL: 'loud',
    DATA_DIR: 'package.json',
  }

  test.each([
    ['npm start', { args: ['.scripts/start.js'] }],
    ['next start', {}],
  ])('%s names every bad one, and shows no value', async (_, options) => {
    const { message } = await startApp(env, options).catch((error) => error)
    expect(message).toMatch(/exited with 1:[^]*DATABASE_URL must be[^]*LOG_LEVEL must be[^]*DATA_DIR must be/)
    expect(message).not.toContain('hunter2')
  })
})

describe('/health', () => {
  const health = () => read(app, '/health')

  test('says that all is up, and is never cached', async () => {
    await expect.poll(health).toEqual({ status: 200, body: { status: 'ok', database: 'up', redis: 'up' } })
    expect((await visitor().get(app, '/health')).headers.get('cache-control')).toBe('no-store')
  })

  test('stays 200 while Redis is frozen, and says so', async () => {
    redis.freeze()
    await expect
      .poll(health)
      .toEqual({ status: 200, body: { status: 'degraded', database: 'up', redis: 'down' } })
    redis.thaw()
    await expect.poll(health).toMatchObject({ body: { status: 'ok' } })
  })
})

describe('headers', () => {
  const policyOf = ({ headers }) => headers.get('content-security-policy')

  test('each page allows its own scripts by a new nonce, and no frame', async () => {
    const guest = visitor()
    const refused = await (await guest.form(app, '/signup')).post(app)
    const pages = [await guest.get(app, '/albums'), await guest.get(app, '/nowhere'), refused]
    const nonces = pages.map((page) => /script-src 'self' 'nonce-([^']+)';/.exec(policyOf(page))[1])

    expect(new Set(nonces).size).toBe(pages.length)
    for (const [index, page] of pages.entries()) {
      const scripts = [...page.document.querySelectorAll('script:not([src])')]
      expect(new Set(scripts.map((script) => script.getAttribute('nonce')))).toEqual(new Set([nonces[index]]))
      expect(policyOf(page)).toContain(`frame-ancestors 'none'`)
    }
  })

  test('the embed may be framed', async () => {
    expect(policyOf(await visitor().get(app, '/albums/1/embed'))).not.toContain('frame-ancestors')
  })

  test.each(['/albums', '/api/albums', '/uploads/none.webp', '/health'])(
    '%s has those for all',
    async (path) => {
      expect(Object.fromEntries((await visitor().get(app, path)).headers)).toMatchObject({
        'x-content-type-options': 'nosniff',
        'referrer-policy': 'same-origin',
        'content-security-policy': expect.stringContaining(`frame-ancestors 'none'`),
      })
    },
  )

  test('only an https site asks for HSTS', async () => {
    const secure = await startApp({ ...app.env, APP_URL: 'https://music.example.com' })
    const hsts = async (instance) =>
      (await visitor().get(instance, '/albums')).headers.get('strict-transport-security')
    expect([await hsts(app), await hsts(secure)]).toEqual([null, 'max-age=31536000'])
  })
})

test('the log tells of the start, requests and errors, and holds no secret', async () => {
  const [person, newcomer, guest] = [await member(app), newPerson(), visitor()]
  const form = await guest.form(app, '/signup')
  // PostgreSQL gives the whole refused row in `detail`, and Drizzle gives it again in its message.
  await postgres.query('alter table accounts add constraint closed check (false) not valid')
  await form.post(app, { ...newcomer, passwordConfirmation: newcomer.password })
  // This one is thrown by a cell, so it is Next that reports it.
  await postgres.query('alter table tokens rename to gone')
  await person.get(app, '/login?next=/confirm%3Ftoken%3Dnested-token&token=plain-token')

  const request = { msg: 'Request', method: 'GET', path: '/login', status: 500, ms: expect.any(Number) }
  await expect.poll(app.logs).toContainEqual(expect.objectContaining(request))
  expect(app.logs()).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ level: 'info', msg: 'Started', database: 'postgresql', redis: true }),
      expect.objectContaining({ level: 'error', msg: 'Request failed', route: '/login' }),
    ]),
  )
  expect(app.logs().map(({ err }) => err?.cause?.message)).toContainEqual(expect.stringContaining('"closed"'))

  const [{ digest }] = await postgres.query(`select digest from gone where purpose = 'session'`)
  const secrets = [person.password, person.cookies.get('session'), digest, newcomer.password, newcomer.email]
  for (const secret of [...secrets, '$argon2', '-token', 'database-secret', 'redis-secret'])
    expect(app.output()).not.toContain(secret)
  // Without SMTP_URL the link is printed, once, and the request that opens it is logged without its query.
  expect(app.output().match(/confirm\?token=\w+/g)).toHaveLength(1)
})
