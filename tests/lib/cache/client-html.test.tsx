import { cacheStats, cell, configure } from 'cellway'
import { AsyncLocalStorage } from 'node:async_hooks'
import { createContext, use, useActionState, useContext, useId, useState, useSyncExternalStore } from 'react'
import { preload } from 'react-dom'
import { renderToReadableStream } from 'react-dom/server'
import { afterEach, describe, expect, test, vi } from 'vitest'
import '../../support/cells'
import { asClient, sent } from '../../support/payload'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

const MODELS = Array.from({ length: 20 }, (_, index) => index)
const Session = Object.assign(createContext('nobody'), { displayName: 'Session' })

async function toHtml(tree) {
  const stream = await renderToReadableStream(tree)
  await stream.allReady
  return new Response(stream).text()
}

/** A list of cards with a client component in each. `page` draws it cached, and checks it against plain React. */
function listWith(component) {
  let renders = 0
  const Client = asClient((props) => (renders++, component(props)))
  Client.displayName = 'Client'
  const Plain = cell('card', {
    show: ({ model }) => (
      <li>
        <h2>Card {model}</h2>
        <Client id={model} />
      </li>
    ),
  })
  const Cached = Plain.extend('card', { cache: true })
  const draw = async (Card, value) =>
    toHtml(<Session value={value}>{await sent(<Card.Collection of={MODELS} as="ul" />)}</Session>)
  const unlabelled = (html) => html.replace(/ data-cell-cache="\w+"/g, '')

  async function page(makeValue = () => 'Ann') {
    const expected = await draw(Plain, makeValue())
    renders = 0
    expect(unlabelled(await draw(Cached, makeValue()))).toBe(expected)
    return renders
  }
  return { page, draw: (value) => draw(Cached, value) }
}

test('a warm list renders one sample of a client component, and not one for each card', async () => {
  const { page } = listWith(({ id }) => <button onClick={() => {}}>Like {useState(id)[0]}</button>)
  expect([await page(), await page(), await page()]).toEqual([20, 1, 1])
})

describe('a component that reads a context', () => {
  test('gives each visitor their own HTML, also at once, and is cached for each value', async () => {
    const { page, draw } = listWith(() => <b>{useContext(Session).user.name}</b>)
    const names = ['Ann', 'Bo', 'Bo', 'Ann']
    const pages = await Promise.all(names.map((name) => draw({ user: { name } })))
    expect(pages.map((html) => [...new Set(html.match(/Ann|Bo/g))].join())).toEqual(names)
    for (const name of names) expect(await page(() => ({ user: { name } }))).toBe(1)
  })

  test('is right when only some cards read it, and only for some values of another', async () => {
    const Theme = createContext('')
    const Inner = () => <i>{use(Theme)}</i>
    const Client = asClient(({ id }) => (id === 1 && use(Session) === 'Bo' ? <Inner /> : <b />))
    const Card = cell('card', { cache: true, show: ({ model }) => <Client id={model} /> })
    const visits = ['Ann light', 'Ann dark', 'Bo dark', 'Bo light', 'Ann light', 'Bo dark']
    for (const [name, theme] of visits.map((visit) => visit.split(' '))) {
      const list = await sent(<Card.Collection of={[0, 1]} as="p" />)
      const html = await toHtml(<Session value={name}>{<Theme value={theme}>{list}</Theme>}</Session>)
      expect(html).toBe(name === 'Bo' ? `<p><b></b><i>${theme}</i></p>` : '<p><b></b><b></b></p>')
    }
  })

  test('sees the nearest provider when one cell is drawn under two', async () => {
    const Name = asClient(() => <b>{use(Session)}</b>)
    const Card = cell('card', { cache: true, show: () => <p>{<Name />}</p> })
    for (let request = 0; request < 2; request++) {
      const [one, other] = await sent([<Card key="1" />, <Card key="2" />])
      const html = await toHtml(
        <Session value="Ann">{[one, <Session key="3" value="Bo" children={other} />]}</Session>,
      )
      expect(html).toBe('<p><b>Ann</b></p><p><b>Bo</b></p>')
    }
  })

  const reused = { name: '' }
  class User {
    #name
    constructor(name) {
      this.#name = name
    }
    get name() {
      return this.#name
    }
  }
  test.each([
    ['one object that is changed', (name) => Object.assign(reused, { name })],
    ['an instance', (name) => new User(name)],
    ['a getter', (name) => Object.defineProperty({}, 'name', { get: () => name })],
    ['a proxy', (name) => new Proxy({}, { get: () => name })],
    ['a closure', (name) => ({ name: () => name })],
    ['a long list', (name) => ({ filler: Array(5000).fill(0), name })],
  ])('is right when the value is %s', async (_, make) => {
    // Only the last card shows it, so that no sample can give the change away.
    const { page } = listWith(({ id }) => {
      const { name } = use(Session)
      return <b>{id === 19 && (typeof name === 'function' ? name() : name)}</b>
    })
    for (const name of ['Ann', 'Bo', 'Ann', 'Cy']) await page(() => make(name))
  })

  test('runs in each request when it writes to the value', async () => {
    const { draw } = listWith(({ id }) => void use(Session).push(id))
    for (let request = 0; request < 3; request++) {
      const collected = []
      await draw(collected)
      expect(collected).toEqual(MODELS)
    }
  })

  test("stops filling the cache once the value is plainly one visitor's", async () => {
    const { page } = listWith(() => <b>{use(Session)}</b>)
    for (let visitor = 0; visitor < 18; visitor++) await page(() => `visitor ${visitor}`)
    const { bytes } = cacheStats()
    for (let visitor = 18; visitor < 22; visitor++) expect(await page(() => `visitor ${visitor}`)).toBe(20)
    expect(cacheStats().bytes).toBe(bytes)
  })
})

const request = new AsyncLocalStorage()
const ready = Promise.resolve('ready')
const caught = (work) => {
  try {
    return work()
  } catch {
    return 'swallowed'
  }
}

test.each([
  ['calls useId()', () => <b id={useId()} />],
  ['calls useId()', () => <b id={caught(useId)} />],
  ['calls useActionState()', () => useActionState(() => {}, 'idle')[0]],
  ['reads a store', () => useSyncExternalStore(vi.fn(), vi.fn(), () => 'stored')],
  ['reads the clock', () => Date.now() > 0],
  ['reads the clock', () => new Date().getFullYear()],
  ['reads the clock', () => performance.now() > 0],
  ['draws a random value', () => Math.random() < 1],
  ['draws a random value', () => crypto.randomUUID().length],
  ['reads the request', () => request.getStore()],
  ['adds a preload', ({ id }) => preload(`/${id}.png`, { as: 'image' })],
  ['gives <form> an action', () => <form action={() => {}} />],
  ['waits for a promise', () => <b>{use(ready)}</b>],
  ['reads Session, which holds an instance of Map', () => use(Session).size],
  [
    'sets state',
    function Eager() {
      const [count, set] = useState(0)
      if (count < 2) set(count + 1)
      return count
    },
  ],
])('one that %s is rendered for each request, and development says so', async (reason, component) => {
  vi.stubEnv('NODE_ENV', 'development')
  globalThis[Symbol.for('cellway.explained')].clear()
  const info = vi.spyOn(console, 'info').mockImplementation(() => {})
  const { page } = listWith(component)
  for (let visit = 0; visit < 3; visit++) expect(await page(() => new Map())).toBeGreaterThanOrEqual(20)
  expect(info.mock.calls).toEqual([
    [
      expect.stringContaining(
        `Cell "card" is cached, but <Client> is rendered for each request: it ${reason}`,
      ),
    ],
  ])
})

test("one that reads a module's variable is found out before its HTML is used again", async () => {
  let locale = 'en'
  const { page } = listWith(() => <b>{locale}</b>)
  await page()
  for (locale of ['de', 'en', 'fr']) expect(await page()).toBeGreaterThanOrEqual(20)
})

test('what React adds to the head, it adds on a hit too', async () => {
  const { page, draw } = listWith(({ id }) => [
    <title key="a">Title</title>,
    <img key="b" src={`/${id}.png`} />,
  ])
  await page()
  expect(await page()).toBe(1)
  expect(await draw('Ann')).toContain('<link rel="preload" as="image" href="/19.png"/>')
})

test("a component's error is React's to report, in each request", async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const { draw } = listWith(() => JSON.parse(''))
  for (let visit = 0; visit < 2; visit++) await expect(draw('Ann')).rejects.toThrow(SyntaxError)
})

test('the globals that are watched during a recording are put back', async () => {
  const watched = () => [Date, Date.now, Math.random, performance.now, AsyncLocalStorage.prototype.getStore]
  const before = watched()
  await listWith(() => <b />).page()
  expect(watched()).toEqual(before)
})

test('a date is still a Date during a recording', async () => {
  await listWith(() => String(new Date(0).constructor === Date && new Date(0) instanceof Date)).page()
})

test('where one of them cannot be watched, React renders every card', async () => {
  Object.defineProperty(Math, 'random', { writable: false })
  try {
    const { page } = listWith(() => <b />)
    expect([await page(), await page()]).toEqual([20, 20])
  } finally {
    Object.defineProperty(Math, 'random', { writable: true })
  }
})

test('so it does under a React whose hooks go another way, or whose preloads do', async () => {
  const [React, ReactDOM] = await Promise.all([import('react'), import('react-dom')])
  const Client = asClient(() => <b />)
  const Card = cell('card', { cache: true, show: () => <p>{<Client />}</p> })
  const sheet = (await sent(<Card />)).props.children.props
  const paints = (react, dom) => {
    const Probe = () =>
      String(Boolean(globalThis[Symbol.for('cellway.painter')].paint([sheet], { react, dom })))
    return toHtml(<Probe />)
  }
  expect(await paints({ use: React.use }, ReactDOM)).toBe('false')
  expect(await paints({ ...React, useRef: () => {} }, ReactDOM)).toBe('false')
  expect(await paints(React, { preconnect: () => {} })).toBe('false')
  expect(await paints(React, { ...ReactDOM, preconnect: () => {} })).toBe('false')
  expect(await paints(React, ReactDOM)).toBe('true')
})

test('recordings count towards maxCacheBytes, and a page is right while they are being dropped', async () => {
  const { page } = listWith(({ id }) => <b>{use(Session).repeat(500 + id)}</b>)
  await page()
  expect(cacheStats()).toMatchObject({ entries: 20, bytes: expect.toSatisfy((bytes) => bytes > 20 * 3000) })

  configure({ maxCacheBytes: 30_000 })
  for (const name of ['Ann', 'Bo', 'Ann']) await page(() => name)
  expect(cacheStats().bytes).toBeLessThanOrEqual(30_000)
})
