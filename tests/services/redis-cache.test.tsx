import { inspect } from 'node:util'
import { createElement as h, useId } from 'react'
import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { KEY } from '../../lib/form/protocol'
import { gate } from '../support/cells'
import { cellwayCopy } from './support/cellway-copy'
import { startRedis } from './support/redis'

let server, titles
beforeAll(async () => void (server = await startRedis()))
beforeEach(async () => {
  titles = { 1: 'old', 2: 'other' }
  await server.command('FLUSHALL')
})

/** An instance with a cached card that shows `titles[id]`. */
async function instance(options, cache = {}) {
  const copy = await cellwayCopy(server.url, options)
  const loadAll = vi.fn(async (cards) => cards.map(({ model }) => titles[model] ?? model))
  const Card = copy.cell('card', {
    loadAll,
    cache: { tags: ({ model }) => [`album:${model}`], ...cache },
    show: (_, { data }) => (
      <p>
        <b>{data}</b>
      </p>
    ),
  })
  const title = async (id = 1) => (await copy.renderToHtml(<Card model={id} />)).replace(/<.*?>/g, '')
  // The first read creates the log, which counts as an expiry of everything.
  await copy.redis.cache.read(undefined, [])
  await title(0)
  await copy.redis.ping()
  loadAll.mockClear()
  return { ...copy, Card, loadAll, title, flushed: copy.redis.ping }
}

const pair = async (options?, cache?) => [await instance(options, cache), await instance(options, cache)]

/** Draws until the card is served without a load, and its fragment has arrived. */
async function warm(one, id = 1) {
  await expect
    .poll(async () => (one.loadAll.mockClear(), await one.title(id), one.loadAll.mock.calls.length))
    .toBe(0)
  await one.flushed()
}

describe('expiry', () => {
  test('reaches the other instance before its next read, and ends nothing else', async () => {
    const [one, other] = await pair()
    await warm(other, 1)
    await warm(other, 2)
    titles = { 1: 'new', 2: 'changed unannounced' }
    expect(await other.title(1)).toBe('old')

    await one.expire('album:1')
    expect([await other.title(1), await other.title(2)]).toEqual(['new', 'other'])
  })

  test('crosses builds, as in a rolling deploy, but not prefixes', async () => {
    const [old, next, foreign] = [
      await instance(),
      await instance({ buildId: 'two' }),
      await instance({ prefix: 'shop' }),
    ]
    for (const each of [old, foreign]) await warm(each)
    titles[1] = 'new'
    await next.expire('album:1')
    expect([await old.title(), await foreign.title()]).toEqual(['new', 'old'])
  })

  test.each(['*', 'a\nb', '"', '\ud800', 'é日本', ''])('takes the tag %j as text', async (tag) => {
    const [one, other] = await pair({}, { tags: ({ model }) => [model === 1 ? tag : 'rest'] })
    await warm(other, 1)
    await warm(other, 2)
    titles = { 1: 'new', 2: 'changed unannounced' }
    await one.expire(tag)
    expect([await one.title(1), await other.title(1), await other.title(2)]).toEqual(['new', 'new', 'other'])
  })

  test('refuses what was being drawn elsewhere when it happened', async () => {
    const [one, other] = await pair()
    const [read, slow] = [gate(), gate()]
    other.loadAll.mockImplementationOnce(async () => (read.open(), await slow.opened, ['old']))
    const drawing = other.title()
    await read.opened
    titles[1] = 'new'
    await one.expire('album:1')
    slow.open()

    expect(await drawing).toBe('old')
    await other.flushed()
    expect([await one.title(), await other.title()]).toEqual(['new', 'new'])
  })

  test('of a whole transaction is one command', async () => {
    const [one, other] = await pair()
    await warm(other)
    titles[1] = 'new'
    one.line.roundTrips = 0
    await one.memoryDatabase().transaction(async () => {
      for (let id = 50; id > 0; id--) await one.expire(`album:${id}`)
    })
    expect([one.line.roundTrips, await other.title()]).toEqual([1, 'new'])
  })

  test('is not lost when the log outgrows its 100,000 tags, or an instance is far behind', async () => {
    const [one, other] = await pair()
    await warm(other)
    titles[1] = 'new'
    await one.expire('album:1')
    for (let batch = 0; batch < 11; batch++) {
      await one.redis.cache.expire(Array.from({ length: 10_000 }, (_, index) => `${batch}:${index}`))
    }
    expect(await server.command('ZCARD', 'cellway:expired')).toBeLessThanOrEqual(100_000)
    expect(await server.command('ZSCORE', 'cellway:expired', '"album:1"')).toBeNull()
    expect([await (await instance()).title(), await other.title()]).toEqual(['new', 'new'])
  })

  test('works when Redis is full', async () => {
    const [one, other] = await pair()
    await warm(other)
    await server.command('CONFIG', 'SET', 'maxmemory', 1)
    try {
      titles[1] = 'new'
      await one.expire('album:1')
      expect(await one.redis.keyStore.add('k', 'running', 60)).toBe(true)
      expect([await other.title(), one.errors, other.errors]).toEqual(['new', [], []])
    } finally {
      await server.command('CONFIG', 'SET', 'maxmemory', 0)
    }
  })

  test('that never came is made up for by the ttl', async () => {
    const [one, other] = await pair({ ttl: 1 })
    await one.title()
    titles[1] = 'new'
    await expect.poll(async () => [await one.title(), await other.title()]).toEqual(['new', 'new'])
  })
})

describe('fragments', () => {
  const ids = Array.from({ length: 1000 }, (_, index) => index + 1)

  test('a warm collection takes one round trip, whichever instance drew it', async () => {
    const [one, other] = await pair()
    const list = ({ Card, renderToHtml }) => renderToHtml(<Card.Collection of={ids} as="div" />)
    const html = await list(one)
    await one.flushed()
    expect(one.loadAll).toHaveBeenCalledOnce()

    for (const each of [one, other, other]) {
      each.line.roundTrips = 0
      expect(await list(each)).toBe(html)
      expect(each.line.roundTrips).toBe(1)
    }
    expect(other.loadAll).not.toHaveBeenCalled()
    expect(other.events).toContainEqual(expect.objectContaining({ type: 'sync', keys: 1000, found: 1000 }))
  })

  test('cells drawn one by one share their round trip, and their loads still batch', async () => {
    const { Card, renderToHtml, loadAll, events } = await instance()
    events.length = 0
    await renderToHtml(ids.map((id) => <Card key={id} model={id} />))
    expect(events.filter(({ type }) => type === 'sync')).toHaveLength(1)
    expect(loadAll).toHaveBeenCalledOnce()
  })

  test('after an expiry, one instance draws and the other takes its fragment', async () => {
    const [one, other] = await pair()
    await warm(other)
    titles[1] = 'new'
    await one.expire('album:1')
    await warm(one)
    expect([await other.title(), other.loadAll.mock.calls]).toEqual(['new', []])
  })

  test('another build never gets them', async () => {
    const [old, next] = [await instance(), await instance({ buildId: 'two' })]
    await warm(old)
    titles[1] = 'new code'
    expect(await next.title()).toBe('new code')
  })

  test('none is shared where the build is unknown, as in a script, nor in development', async () => {
    await warm(await instance({ buildId: undefined }))
    vi.stubEnv('NODE_ENV', 'development')
    onTestFinished(() => void vi.unstubAllEnvs())
    await warm(await instance())
    expect(await server.command('KEYS', '*')).toEqual(['cellway:expired'])
  })

  test('two cells with one name, and cells given as props, are not mistaken for each other', async () => {
    const [one, other] = await pair()
    await one.renderToHtml(h(one.cell('twin', { cache: true, show: () => <b>first</b> })))
    const framed = ({ cell, renderToHtml }, word) => {
      const Word = cell('word', { show: () => word })
      const Frame = cell('frame', { cache: true, show: ({ Inner }) => <Inner /> })
      return renderToHtml(<Frame Inner={Word} />)
    }
    await framed(one, 'first')
    await one.flushed()

    other.cell('twin', { show: () => 'only here so that both number their cells alike' })
    expect(await framed(other, 'second')).toBe('second')
    expect(await other.renderToHtml(h(other.cell('twin', { cache: true, show: () => <i>second</i> })))).toBe(
      '<i>second</i>',
    )
  })

  test('each viewer gets their own, and no key says who they are', async () => {
    const [one, other] = await pair()
    const drawn = vi.fn((viewer) => <p>{viewer}</p>)
    const greet = ({ cell, renderToHtml }, viewer) => {
      const Name = cell('name', {
        cache: { vary: ['viewer'] },
        show: (_, { context }) => drawn(context.viewer),
      })
      const Page = cell('page', {
        cache: true,
        show: () => (
          <main>
            <Name />
          </main>
        ),
      })
      return renderToHtml(<Page />, { context: { viewer } })
    }
    await greet(one, 'Ada Lovelace')
    await one.flushed()
    expect(await greet(other, 'Bo')).toBe('<main><p>Bo</p></main>')
    expect(await greet(other, 'Ada Lovelace')).toBe('<main><p>Ada Lovelace</p></main>')
    expect(drawn).toHaveBeenCalledTimes(2)
    expect(String(await server.command('KEYS', '*'))).not.toContain('Lovelace')
  })

  test('a prop does not pass for the request value of the same name', async () => {
    const [one, other] = await pair()
    const profile = ({ cell }) => {
      const Inbox = cell('inbox', {
        cache: { vary: ['user'] },
        show: (_, { context }) => `inbox of ${context.user}`,
      })
      return cell('profile', { cache: true, show: () => <Inbox /> })
    }
    await one.renderToHtml(h(profile(one)), { context: { user: 'Ada' } })
    await one.flushed()
    expect(await other.renderToHtml(h(profile(other), { user: 'Ada' }), { context: { user: 'Bo' } })).toBe(
      'inbox of Bo',
    )
  })

  test('two cells with one name that borrow different views stay apart', async () => {
    const { cell, renderToHtml, flushed } = await instance()
    const borrowing = (show) => h(cell('same', { cache: true, viewsFrom: cell('lender', { show }) }))
    await renderToHtml(borrowing(() => 'for staff'))
    await flushed()
    expect(await renderToHtml(borrowing(() => 'for all'))).toBe('for all')
  })

  test('a parent takes on the tags of a fetched child, and each use has its own ids', async () => {
    const [one, other] = await pair()
    const Label = () => <p id={useId()}>{titles[1]}</p>
    const child = ({ cell }) => cell('child', { cache: { tags: ['album:1'] }, show: () => <Label /> })
    await one.renderToHtml(h(child(one)))
    await one.flushed()
    titles[1] = 'new'

    const Child = child(other)
    const Parent = other.cell('parent', {
      cache: true,
      show: () => (
        <div>
          <Child />
          <Child />
        </div>
      ),
    })
    const [, first, second] = /^<div><p id="(\w+)">old<\/p><p id="(\w+)">old/.exec(
      await other.renderToHtml(<Parent />),
    )
    expect(first).not.toBe(second)
    await one.expire('album:1')
    expect(await other.renderToHtml(<Parent />)).toContain('new')
  })

  test('a stale one is served while it is drawn again', async () => {
    const [one, other] = await pair({}, { ttl: 0, staleWhileRevalidate: 600 })
    await one.title()
    await one.flushed()
    titles[1] = 'new'
    expect(await other.title()).toBe('old')
    await expect.poll(other.title).toBe('new')
  })
})

describe('faults', () => {
  const impatient = { timeoutMs: 1500 }
  const recovered = async (...copies) => {
    for (const { redis } of copies) await expect.poll(redis.ping).toBe(true)
  }

  test.each([
    ['is flushed', () => server.command('FLUSHALL')],
    ['evicts the log', () => server.command('DEL', 'cellway:expired')],
    [
      'restarts from an older snapshot',
      async () => (await server.stop(), server.start({ fromSnapshot: true })),
    ],
  ])('an expiry that nobody has read yet holds when Redis %s', async (_, fault) => {
    const [one, other] = await pair()
    await warm(other)
    await server.snapshot()
    titles[1] = 'new'
    await one.expire('album:1')
    await fault()
    expect([await (await instance()).title(), await other.title()]).toEqual(['new', 'new'])
  })

  test('an instance that never noticed a freeze does not serve what expired during it', async () => {
    const [one, other] = [await instance(impatient), await instance()]
    await warm(other)
    server.freeze()
    try {
      titles[1] = 'new'
      await one.expire('album:1')
      expect(await one.title()).toBe('new')
    } finally {
      server.thaw()
    }
    expect([await other.title(), other.errors]).toEqual(['new', []])
  })

  test('an instance that is cut off draws afresh, says so once, and makes up for its lost expiries', async () => {
    const [one, other] = [await instance(impatient), await instance()]
    for (const each of [one, other]) await warm(each)
    one.line.isCut = true
    titles[1] = 'new'
    await one.expire('album:1')
    titles[1] = 'newer'
    expect([await one.title(), await one.redis.ping()]).toEqual(['newer', false])

    // The connection is left open and useless, so only replacing it helps.
    one.line.isCut = false
    await recovered(one)
    expect(await other.title()).toBe('newer')
    await warm(one)
    expect(one.errors.map(({ message }) => message)).toEqual([
      expect.stringContaining('Redis does not answer'),
    ])
  })

  test('a read that fails costs the other instances nothing', async () => {
    const [one, other] = [await instance(impatient), await instance()]
    await warm(other)
    one.line.isCut = true
    await one.title()
    one.line.isCut = false
    one.line.hangUp()
    await recovered(one)
    titles[1] = 'changed unannounced'
    expect([await other.title(), one.errors.length]).toEqual(['old', 1])
  })

  test('an expiry whose connection drops is sent again before it resolves', async () => {
    const [one, other] = await pair()
    await warm(other)
    titles[1] = 'new'
    one.line.isCut = true
    const expiring = one.expire('album:1')
    await expect.poll(() => one.line.dropped).toBeGreaterThan(0)
    one.line.hangUp()
    one.line.isCut = false
    await expiring
    expect([await other.title(), one.errors]).toEqual(['new', []])
  })

  test('after a failover it leaves the demoted server, even if onError throws', async () => {
    const [old, promoted] = [await startRedis(), server]
    const [one, other] = [await cellwayCopy(old.url), await instance()]
    await one.redis.ping()
    await warm(other)
    await old.command('REPLICAOF', '127.0.0.1', new URL(promoted.url).port)
    one.line.port = Number(new URL(promoted.url).port)
    one.configure({ onError: vi.fn().mockImplementationOnce(() => JSON.parse('')) })

    titles[1] = 'new'
    await one.expire('album:1')
    await recovered(one)
    expect(await other.title()).toBe('new')
  })

  test('close() sends an expiry that nobody awaited', async () => {
    const other = await instance()
    await warm(other)
    const script = await cellwayCopy(server.url)
    titles[1] = 'new'
    void script.expire('album:1')
    await script.redis.close()
    expect(await other.title()).toBe('new')
  })

  test('a dropped idle connection costs no entry', async () => {
    const one = await instance()
    await warm(one)
    const before = one.line.roundTrips
    one.line.hangUp()
    await expect.poll(() => one.line.roundTrips).toBeGreaterThan(before)
    titles[1] = 'changed unannounced'
    expect([await one.title(), one.errors]).toEqual(['old', []])
  })

  test('a busy process does not take itself for a slow Redis', async () => {
    const one = await instance(impatient)
    const asked = one.redis.ping()
    await Promise.resolve().then().then()
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1600)
    expect([await asked, one.errors]).toEqual([true, []])
  })

  test('a wrong password is reported without the password', async () => {
    const { redis, errors } = await cellwayCopy(server.url.replace(/:[^:]+@/, ':hunter2@'), impatient)
    expect(await redis.ping()).toBe(false)
    expect(errors[0].cause.message).toMatch(/WRONGPASS|NOAUTH/)
    expect(inspect(errors)).not.toContain('hunter2')
  })
})

describe('form keys', () => {
  test('of many who add one key, one gets it, and all read its value', async () => {
    const stores = (await pair()).map(({ redis }) => redis.keyStore)
    const added = await Promise.all(
      Array.from({ length: 20 }, (_, index) => stores[index % 2].add('k', 'running', 60)),
    )
    expect(added.filter(Boolean)).toHaveLength(1)

    const [winner, loser] = added.indexOf(true) % 2 ? stores.toReversed() : stores
    await winner.set('k', 'done', 60)
    expect(await loser.get('k')).toBe('done')
    expect(await server.command('PTTL', 'cellway:key:k')).toBeLessThanOrEqual(60_000)
    await winner.delete('k')
    expect([await loser.get('k'), await loser.add('k', 'running', 60)]).toEqual([undefined, true])
  })

  test('a repeat that waited for the other instance then draws its page with that write', async () => {
    const withForms = async () => {
      const copy = await instance()
      copy.configure({ keyStore: copy.redis.keyStore })
      const [{ once }, { host }] = await Promise.all([
        import('../../lib/form/once'),
        import('../../lib/cache/host'),
      ])
      return { ...copy, once, host }
    }
    const [one, other] = [await withForms(), await withForms()]
    await warm(other)
    const data = new FormData()
    data.set(KEY, 'key')
    const [running, saving] = [gate(), gate()]
    const save = async () => {
      running.open()
      await saving.opened
      titles[1] = 'new'
      await one.expire('album:1')
      return { state: { done: true } }
    }
    const first = one.once([], data, save)
    await running.opened

    const began = performance.timeOrigin + performance.now()
    const repeat = other.once([], data, save)
    await other.title(2)
    saving.open()
    await Promise.all([first, repeat])
    other.host.requestStart = () => began
    expect(await other.title()).toBe('new')
  })

  test('without Redis each instance still takes a key once', async () => {
    const { redis, line } = await instance({ timeoutMs: 1500 })
    line.isCut = true
    const add = () => redis.keyStore.add('k', 'running', 60)
    expect([await add(), await add(), await redis.keyStore.get('k')]).toEqual([true, false, 'running'])
  })
})

test('bad options are refused, without the password', async () => {
  const { redisConnection } = await import('cellway/redis')
  expect(() => redisConnection({ url: 'http://:hunter2@127.0.0.1' })).toThrow(/^[^2]*Write it as redis:/)
  expect(() => redisConnection({ url: server.url, ttl: 0 })).toThrow('The ttl of redisConnection() is 0')
})
