import {
  cacheStats,
  cell,
  configure,
  expire,
  memoryDatabase,
  observeCache,
  renderToHtml as html,
} from 'cellway'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { host } from '../../../lib/cache/host'
import { resolveCells } from '../../../lib/cell/render'
import { gate, recordErrors, recordEvents, tick } from '../../support/cells'

afterEach(() => vi.restoreAllMocks())

function skipSeconds(seconds) {
  const ahead = performance.now() + seconds * 1000 - process.uptime() * 1000
  vi.spyOn(performance, 'now').mockImplementation(() => process.uptime() * 1000 + ahead)
}

function counting(cache) {
  const load = vi.fn(async () => load.mock.calls.length)
  return Object.assign(cell('counter', { cache, load, show: (_, { data }) => data }), { load })
}

describe('time', () => {
  test('an entry ends after its ttl', async () => {
    const Cell = counting({ ttl: ({ seconds }) => seconds })
    await html(<Cell seconds={60} />)
    skipSeconds(30)
    expect(await html(<Cell seconds={60} />)).toBe('1')
    skipSeconds(31)
    expect(await html(<Cell seconds={60} />)).toBe('2')
  })

  test('a stale entry is served while one refill runs, but not past its window', async () => {
    const Cell = counting({ ttl: 60, staleWhileRevalidate: 60 })
    await html(<Cell />)
    skipSeconds(61)
    expect(await Promise.all([html(<Cell />), html(<Cell />)])).toEqual(['1', '1'])
    await tick()
    expect(await html(<Cell />)).toBe('2')
    skipSeconds(121)
    expect(await html(<Cell />)).toBe('3')
  })

  test('a refill that fails is reported, and the stale entry stays', async () => {
    const errors = recordErrors()
    const Cell = counting({ ttl: 1, staleWhileRevalidate: 600 })
    await html(<Cell />)
    Cell.load.mockRejectedValueOnce(new Error('down'))
    skipSeconds(2)
    await html(<Cell />).then(tick)
    expect(errors).toHaveLength(1)
    expect(await html(<Cell />)).toBe('1')
  })

  test('a parent lives no longer than its child', async () => {
    const Child = counting({ ttl: 60 })
    const Parent = cell('parent', { cache: { ttl: 3600 }, show: () => <Child /> })
    await html(<Parent />)
    skipSeconds(61)
    expect(await html(<Parent />)).toBe('2')
  })

  test('a ttl that is no number of seconds is refused', async () => {
    const Cell = counting({ ttl: NaN })
    await expect(html(<Cell />)).rejects.toThrow('Cell "counter" has a cache.ttl of NaN')
  })
})

describe('tags', () => {
  test('expiring a tag ends its entries only, whatever their stale window', async () => {
    const Cell = counting({
      tags: ({ id }, _context, data) => [`id:${id}`, `load:${data}`],
      staleWhileRevalidate: 60,
    })
    const both = () => html([<Cell key="a" id="a" />, <Cell key="b" id="b" />])
    expect(await both()).toBe('12')
    await expire('id:a')
    expect(await both()).toBe('32')
    await expire('load:2')
    expect(await both()).toBe('34')
  })

  test("a view with settings of its own keeps the cell's tags, until an extension turns the cache off", async () => {
    const row = { show: (_, { data }) => data, cache: { ttl: 600 } }
    const Cell = counting({ tags: ['t'] }).extend('rows', { views: { row } })
    await html(<Cell view="row" />)
    await expire('t')
    expect(await html(<Cell view="row" />)).toBe('2')
    const Live = Cell.extend('live', { cache: false })
    expect([await html(<Live view="row" />), await html(<Live view="row" />)]).toEqual(['3', '4'])
  })

  test('a fill that began before an expiry is neither stored nor shared after it', async () => {
    const Cell = counting({ tags: ['t'] })
    const { opened, open } = gate()
    Cell.load.mockReturnValueOnce(opened)
    const before = html(<Cell />)
    await tick()
    await expire('t')
    const after = html(<Cell />)
    open('old')
    expect([await before, await after, await html(<Cell />)]).toEqual(['old', '2', '2'])
  })

  test('props that were read before an expiry are not stored after it', async () => {
    const Cell = cell('title', {
      cache: { key: ({ model }) => model.id, tags: ['t'] },
      show: ({ model }) => model.title,
    })
    async function Page() {
      const model = { id: 1, title: 'old' }
      await expire('t')
      return <Cell model={model} />
    }
    await html(<Page />)
    expect(await html(<Cell model={{ id: 1, title: 'new' }} />)).toBe('new')
  })

  test('inside a transaction, expiry waits for the commit', async () => {
    const Cell = counting({ tags: ['t'] })
    const { opened, open } = gate()
    const committed = memoryDatabase().transaction(() => expire('t').then(() => opened))
    await tick()
    expect(await html(<Cell />)).toBe('1')
    open()
    await committed
    expect(await html(<Cell />)).toBe('2')
  })

  test('an expiry is not lost when the log of tags overflows', async () => {
    const Cell = counting({ tags: ['t'] })
    await html(<Cell />)
    await expire('t')
    for (let round = 0; round < 101; round++)
      await expire(...Array.from({ length: 1000 }, (_, n) => `${round}:${n}`))
    expect([await html(<Cell />), await html(<Cell />)]).toEqual(['2', '2'])
  })
})

describe('misses', () => {
  test('concurrent misses on one key render once', async () => {
    const Cell = counting(true)
    expect(new Set(await Promise.all(Array.from({ length: 50 }, () => html(<Cell />))))).toEqual(
      new Set(['1']),
    )
    expect(Cell.load).toHaveBeenCalledOnce()
  })

  test('those that find the running fill outdated share the next one', async () => {
    const Cell = counting({ tags: ['t'] })
    const { opened, open } = gate()
    Cell.load.mockReturnValueOnce(opened)
    void html(<Cell />)
    await tick()
      .then(() => expire('t'))
      .then(tick)
    const later = Array.from({ length: 50 }, () => html(<Cell />))
    open('old')
    expect(new Set(await Promise.all(later))).toEqual(new Set(['2']))
  })

  test('a failed render is not stored', async () => {
    const Cell = counting(true)
    Cell.load.mockRejectedValueOnce(new Error('down'))
    await expect(html(<Cell />)).rejects.toThrow('down')
    expect(await html(<Cell />)).toBe('2')
  })

  test('a fill that hangs does not hold up later requests for good', async () => {
    const Cell = counting(true)
    Cell.load.mockReturnValueOnce(gate().opened)
    void html(<Cell />)
    await tick()
    skipSeconds(11)
    expect(await html(<Cell />)).toBe('2')
  })

  test('a cell inside itself with the same key is an error, not a hang', async () => {
    const Loop = cell('loop', { cache: true, show: () => <Loop /> })
    await expect(html(<Loop />)).rejects.toThrow('Cell "loop" is drawn inside itself')
  })
})

describe('the store', () => {
  const Text = cell('text', { cache: true, show: ({ id, size = 1000 }) => <p id={id}>{'x'.repeat(size)}</p> })

  test('keeps to its byte limit, by dropping what was used longest ago', async () => {
    configure({ maxCacheBytes: 20_000 })
    for (let id = 1; id < 100; id++) await html([<Text key="0" id={0} />, <Text key="n" id={id} />])
    expect(cacheStats().bytes).toBeLessThanOrEqual(20_000)
    expect(cacheStats().entries).toBeGreaterThan(3)

    const events = recordEvents()
    for (const id of [0, 1]) await html(<Text id={id} />)
    expect(events.map(({ type }) => type)).toEqual(['read', 'hit', 'read', 'miss'])
  })

  test('still draws an entry that is too large to keep', async () => {
    configure({ maxCacheBytes: 20_000 })
    expect(await html(<Text size={50_000} />)).toHaveLength(50_007)
    expect(cacheStats().entries).toBe(0)
  })

  test('refuses a limit that is no number of bytes', async () => {
    configure({ maxCacheBytes: -1 })
    await expect(html(<Text />)).rejects.toThrow('maxCacheBytes is -1')
  })

  test('tells listeners what it does, and survives one that throws', async () => {
    const errors = recordErrors()
    onTestFinished(observeCache(({ type }) => type === 'hit' && JSON.parse('')))
    const events = recordEvents()
    await html(<Text />)
    await html(<Text />)
    await expire('t')
    const read = { type: 'read', keys: 1, duration: expect.any(Number) }
    expect(events).toEqual([
      read,
      { type: 'miss', cell: 'text', view: 'show', duration: expect.any(Number) },
      read,
      { type: 'hit', cell: 'text', view: 'show' },
      { type: 'expire', tags: ['t'] },
    ])
    expect(errors).toHaveLength(1)
  })
})

describe('what must not be kept', () => {
  test('a cell drawn inside a transaction, which may yet roll back', async () => {
    const Cell = counting(true)
    expect(await memoryDatabase().transaction(() => html(<Cell />))).toBe('1')
    expect(await html(<Cell />)).toBe('2')
  })

  test('a promise for a client component, once it has failed', async () => {
    const Client = Object.assign(() => null, { $$typeof: Symbol.for('react.client.reference') })
    const { opened, fail } = gate()
    const read = vi.fn(async () => 'fine').mockReturnValueOnce(opened)
    const Cell = cell('passes', { cache: true, show: () => <Client reviews={read()} /> })
    await resolveCells(<Cell />)
    fail(new Error('down'))
    await tick()
    expect(await (await resolveCells(<Cell />)).props.reviews).toBe('fine')
  })

  test.each([
    ['a failure view', () => JSON.parse('')],
    ['a cell that expired while it was drawn', () => expire('t').then(() => 1)],
  ])('a prerendered page that holds %s', async (_, load) => {
    recordErrors()
    const dependOn = vi.fn()
    host.outerCache = () => ({ waitFor: (work) => void work.catch(() => {}), dependOn })
    onTestFinished(() => (host.outerCache = undefined))
    const Cell = cell('flaky', { cache: { tags: ['t'] }, load, show: () => 'fine', failure: () => 'sorry' })
    await html(<Cell />)
    expect(dependOn).toHaveBeenLastCalledWith(expect.objectContaining({ freshUntil: -Infinity }))
  })
})
