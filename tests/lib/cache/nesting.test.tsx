import { cell, expire, renderToHtml as html, slot } from 'cellway'
import { cloneElement, useId } from 'react'
import { expect, test, vi } from 'vitest'
import { recordErrors, recordEvents } from '../../support/cells'

const as = (viewer) => ({ context: { viewer } })
const Viewer = cell('viewer', { show: (_, { context }) => context.viewer })

function cachedAround(content, options = {}) {
  const show = vi.fn((props, tools) => <div>{content(props, tools)}</div>)
  return Object.assign(cell('parent', { cache: true, show, ...options }), { show })
}

test("a child's tag ends its ancestors, and refilling them reuses the other children", async () => {
  const Child = cell('child', {
    cache: { tags: ({ model }) => [model] },
    show: ({ model }) => <i>{model}</i>,
  })
  const Parent = cachedAround(() => <Child.Collection of={['a', 'b']} />)
  const Page = cell('page', { cache: true, show: () => <Parent /> })
  await html(<Child model="a" />)
  await html(<Page />)

  await expire('a')
  const events = recordEvents()
  expect(await html(<Page />)).toBe('<div><i>a</i><i>b</i></div>')
  expect(events.filter(({ cell }) => cell).map(({ type, cell }) => `${type} ${cell}`)).toEqual([
    'hit child',
    'miss child',
    'miss parent',
    'miss page',
  ])
})

test.each([
  ['cache: false', Viewer.extend('live', { cache: false })],
  ['a false condition', Viewer.extend('live', { cache: { if: false } })],
  [
    'a builder that picks a live cell',
    cell('picks', { show: () => null, builds: () => Viewer.extend('live', { cache: false }) }),
  ],
])('a child stays live by %s, alone or in a collection', async (_, Live) => {
  const Parent = cachedAround(() => [<Live key="one" />, <Live.Collection key="many" of={[1]} as="p" />])
  expect(await html(<Parent />, as('Ann'))).toBe('<div>Ann<p>Ann</p></div>')
  expect(await html(<Parent />, as('Bo'))).toBe('<div>Bo<p>Bo</p></div>')
  expect(Parent.show).toHaveBeenCalledOnce()
})

test('children, slots and other elements in props stay live, through two cached cells', async () => {
  const Inner = cell('inner', { cache: true, show: ({ children }) => <p>{children}</p> })
  const Parent = cachedAround(
    ({ children, extras }, { slots }) => (
      <Inner>
        {slots.title}|{children}|{cloneElement(extras[0].icon, { id: 'x' })}
      </Inner>
    ),
    { slots: { title: slot.one() } },
  )
  const draw = (name) =>
    html(
      <Parent title={`Hi ${name}`} extras={[{ icon: <i>{name}</i> }]}>
        <Viewer />
      </Parent>,
      as(name),
    )
  expect(await draw('Ann')).toBe('<div><p>Hi Ann|Ann|<i id="x">Ann</i></p></div>')
  expect(await draw('Bo')).toBe('<div><p>Hi Bo|Bo|<i id="x">Bo</i></p></div>')
  expect(Parent.show).toHaveBeenCalledOnce()
})

test('slot content stays live beneath a live layout', async () => {
  const Frame = cell('frame', {
    cache: false,
    show: ({ children }, { context }) => [context.viewer, children],
  })
  const Framed = cell('framed', { layout: Frame, show: ({ content }) => <p>{content}</p> })
  const Parent = cachedAround(({ children }) => <Framed content={children} />)
  await html(<Parent>{<b>1</b>}</Parent>, as('Ann'))
  expect(await html(<Parent>{<b>2</b>}</Parent>, as('Bo'))).toBe('<div>Bo<p><b>2</b></p></div>')
})

test.each([
  ['vary', Viewer.extend('varies', { cache: { vary: ['viewer'] } })],
  ['before hook', cell('hook', { before: (_, { viewer }) => ({ viewer }), show: ({ viewer }) => viewer })],
  ['builder', cell('picks', { builds: (_, { viewer }) => viewer === 'Bo' && Bo, show: () => 'Ann' })],
])("a parent varies by what a child's %s reads, even when the first requests race", async (_, Child) => {
  const Middle = cell('middle', { cache: true, show: () => <Child /> })
  const Parent = cachedAround(() => <Middle />)
  const names = ['Ann', 'Bo', 'Bo', 'Ann']
  const drawAll = () => Promise.all(names.map((name) => html(<Parent />, as(name))))
  expect(await drawAll()).toEqual(names.map((name) => `<div>${name}</div>`))
  expect(await drawAll()).toEqual(names.map((name) => `<div>${name}</div>`))
  expect(Parent.show).toHaveBeenCalledTimes(2)
})
const Bo = cell('bo', { show: () => 'Bo' })

test("a parent varies by a child's variant", async () => {
  const Child = cell('child', { show: () => 'wide', variants: { phone: { show: () => 'narrow' } } })
  const Parent = cachedAround(() => <Child />)
  expect(await html(<Parent />)).toBe('<div>wide</div>')
  expect(await html(<Parent />, { context: { variant: 'phone' } })).toBe('<div>narrow</div>')
})

test("a parent that holds a child's failure view is not stored", async () => {
  recordErrors()
  const load = vi.fn(async () => 'fine').mockRejectedValueOnce(new Error('down'))
  const Child = cell('child', { load, failure: () => 'failed', show: (_, { data }) => data })
  const Parent = cachedAround(() => <Child />)
  const Page = cell('page', { cache: true, show: () => <Parent /> })
  expect([await html(<Page />), await html(<Page />)]).toEqual(['<div>failed</div>', '<div>fine</div>'])
})

test('each use of an entry gets its own ids, and references follow them', async () => {
  const Labelled = cell('labelled', {
    cache: true,
    show: () => {
      const id = useId()
      return (
        <p>
          <label htmlFor={id} />
          <input id={id} />
        </p>
      )
    },
  })
  const Parent = cachedAround(() => <Labelled.Collection of={[1, 1]} />)
  const page = await html(<Parent.Collection of={[1, 1]} as="main" />)
  const values = (name) => [...page.matchAll(new RegExp(` ${name}="(.+?)"`, 'g'))].map(([, value]) => value)
  expect(new Set(values('id')).size).toBe(4)
  expect(values('for')).toEqual(values('id'))
})

test('a key that asks whether there is content does not stand for that content', async () => {
  const Card = cachedAround(({ children }, { slots }) => [children, slots.footer], {
    slots: { footer: slot.one() },
    cache: { key: ({ children, footer }) => [Boolean(children), Boolean(footer)] },
  })
  await html(<Card footer={<b>Ann</b>}>Ann</Card>)
  expect(await html(<Card footer={<b>Bo</b>}>Ann</Card>)).toBe('<div>Ann<b>Bo</b></div>')
  expect(await html(<Card footer={<b>Bo</b>}>Bo</Card>)).toBe('<div>Bo<b>Bo</b></div>')
})

test("one viewer's error does not reach another who missed at the same time", async () => {
  function before(_, { viewer }) {
    if (viewer === 'Ann') throw new Error('Ann is suspended')
  }
  const Child = cell('child', { before, show: () => 'fine' })
  const Parent = cachedAround(() => <Child />)
  const results = await Promise.allSettled(['Ann', 'Bo'].map((name) => html(<Parent />, as(name))))
  expect(results).toMatchObject([{ reason: { message: 'Ann is suspended' } }, { value: '<div>fine</div>' }])
})

test('a failure view inside a cached parent still catches what stays live', async () => {
  recordErrors()
  const Broken = cell('broken', { cache: false, show: () => JSON.parse('') })
  const Box = cell('box', { show: ({ children }) => children, failure: ({ name }) => `no ${name};` })
  const Parent = cachedAround(({ children }) => (
    <>
      <Box name="child">
        <Broken />
      </Box>
      <Box name="slot">{children}</Box>
    </>
  ))
  expect(
    await html(
      <Parent>
        <Broken />
      </Parent>,
    ),
  ).toBe('<div>no child;no slot;</div>')
  expect(
    await html(
      <Parent>
        <i />
      </Parent>,
    ),
  ).toBe('<div>no child;<i></i></div>')
  expect(Parent.show).toHaveBeenCalledOnce()
})
