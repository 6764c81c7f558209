import { cell, configure, renderToHtml as html, slot } from 'cellway'
import { cache, use, useId, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import '../../support/cells'

const Title = cell('title', { show: ({ model }) => <h1>{model}</h1> })

describe('a cell', () => {
  test('draws its props, and keeps text as text', async () => {
    expect(await html(<Title model="<script>" />)).toBe('<h1>&lt;script&gt;</h1>')
  })

  test('is an ordinary function component that needs no promise when nothing awaits', () => {
    expect(Title({ model: 'Blue' })).not.toBeInstanceOf(Promise)
  })

  test('gives its view what load returned, and the view may still use hooks', async () => {
    const Loaded = cell('loaded', {
      load: async ({ id }, { names }) => names[id],
      show: (_, { data }) => <p id={useId()}>{use(cache(async () => data)())}</p>,
    })
    expect(await html(<Loaded id={1} />, { services: { names: ['a', 'b'] } })).toMatch(/^<p id="\w+">b<\/p>$/)
  })

  test('reaches the context at any depth', async () => {
    const Name = cell('name', { show: (_, { context }) => context.viewer })
    const Plain = async () => <b>{<Name />}</b>
    expect(await html(<Title model={<Plain />} />, { context: { viewer: 'Ann' } })).toBe(
      '<h1><b>Ann</b></h1>',
    )
  })

  test('draws nothing, and loads nothing, when its condition is false', async () => {
    const load = vi.fn(() => 1)
    const Secret = Title.extend('secret', { if: (_, { viewer }) => viewer === 'Ann', load })
    expect(await html(<Secret model="x" />)).toBe('')
    expect(load).not.toHaveBeenCalled()
    expect(await html(<Secret model="x" />, { context: { viewer: 'Ann' } })).toBe('<h1>x</h1>')
  })

  test('runs its before hooks, the inherited one first, on a cache hit too', async () => {
    const seen = vi.fn(({ model }) => ({ model: `${model}!` }))
    const Loud = Title.extend('upper', {
      before: async ({ model }) => ({ model: model.toUpperCase() }),
    }).extend('loud', { before: seen, cache: true })
    expect([await html(<Loud model="a" />), await html(<Loud model="a" />)]).toEqual([
      '<h1>A!</h1>',
      '<h1>A!</h1>',
    ])
    expect(seen).toHaveBeenCalledTimes(2)
  })

  test('has helpers that can be called without a render, and adds to inherited ones', async () => {
    const Price = cell('price', {
      helpers: ({ cents }, { locale }) => ({ amount: (cents / 100).toLocaleString(locale) }),
      show: (_, { helpers }) => helpers.amount,
    })
    const Free = Price.extend('free', { helpers: ({ cents }) => ({ isFree: cents === 0 }) })
    expect(Free.helpers({ cents: 150 }, { locale: 'de' })).toEqual({ amount: '1,5', isFree: false })
    expect(await html(<Free cents={150} />, { context: { locale: 'en' } })).toBe('1.5')
  })

  test('checks its props against a schema, except in production', async () => {
    const Checked = Title.extend('checked', { props: z.object({ model: z.string() }) })
    await expect(html(<Checked model={3} />)).rejects.toThrow(/Cell "checked" got props .*: model: /)
    vi.stubEnv('NODE_ENV', 'production')
    expect(await html(<Checked model={3} />).finally(vi.unstubAllEnvs)).toBe('<h1>3</h1>')
  })

  test('says what is wrong with it', async () => {
    expect(() => cell('bare', {})).toThrow('Cell "bare" has no view.')
    await expect(html(<Title view="row" />)).rejects.toThrow(
      'Cell "title" has no view "row". Its views are: show.',
    )
    const Orphan = cell('orphan', { show: (_, { parent }) => parent() })
    await expect(html(<Orphan />)).rejects.toThrow('called parent(), but it overrides no other view')
    const Stateful = cell('stateful', { show: () => useState(1)[0] })
    await expect(html(<Stateful />)).rejects.toThrow('Move it into a client component')
  })
})

describe('views', () => {
  const Song = cell('song', {
    show: ({ model }) => <p>{model}</p>,
    views: { row: ({ model }) => <li>{model}</li> },
    variants: { phone: { show: (_, { parent }) => <small>{parent()}</small> } },
  })
  const phone = { context: { variant: 'phone' } }

  test('are chosen by name', async () => {
    expect(await html(<Song model="a" view="row" />)).toBe('<li>a</li>')
  })

  test('give way to a variant, and stand in where there is none', async () => {
    expect(await html(<Song model="a" />, phone)).toBe('<small><p>a</p></small>')
    expect(await html(<Song model="a" view="row" />, phone)).toBe('<li>a</li>')
    expect(await html(<Song model="a" />, { context: { variant: 'watch' } })).toBe('<p>a</p>')
  })

  test('are inherited, and an override can call the one it replaces', async () => {
    const Hit = Song.extend('hit', {
      show: ({ model }, { parent }) => <b>{parent({ model: `${model}!` })}</b>,
    })
    expect(await html(<Hit model="a" />)).toBe('<b><p>a!</p></b>')
    expect(await html(<Hit model="a" />, phone)).toBe('<b><small><p>a!</p></small></b>')
    expect(await html(<Hit model="a" view="row" />)).toBe('<li>a</li>')
    expect(await html(<Song model="a" />)).toBe('<p>a</p>')
  })

  test('can be borrowed without anything else', async () => {
    const Hidden = Song.extend('hidden', { if: () => false, builds: () => Title })
    const Borrower = cell('borrower', { viewsFrom: Hidden })
    expect(await html(<Borrower model="a" view="row" />)).toBe('<li>a</li>')
  })
})

describe('builders', () => {
  const Admin = cell('admin', { show: () => 'admin' })
  const Hit = cell('hit', { show: () => 'hit' })
  const Song = cell('song', {
    builds: [(_, { viewer }) => viewer === 'admin' && Admin, ({ model }) => model.hit && Hit],
    show: () => 'song',
  })

  test('run in order, see props and context, and fall back to the cell', async () => {
    expect(await html(<Song model={{ hit: true }} />, { context: { viewer: 'admin' } })).toBe('admin')
    expect(await html(<Song model={{ hit: true }} />)).toBe('hit')
    expect(await html(<Song model={{}} />)).toBe('song')
  })

  test('apply to each item of a collection, and are inherited', async () => {
    const Single = Song.extend('single', { show: () => 'single' })
    expect(await html(<Single.Collection of={[{ hit: true }, {}]} spacer="," />)).toBe('hit,single')
  })

  test('may pick a cell that inherits them', async () => {
    const Base = cell('base', { builds: () => Special, show: () => 'base' })
    const Special = Base.extend('special', { show: (_, { parent }) => ['special ', parent()] })
    expect(await html(<Base />)).toBe('special base')
  })

  test('must pick a cell', async () => {
    const Wrong = Title.extend('wrong', { builds: () => () => null })
    await expect(html(<Wrong />)).rejects.toThrow('The result of a builder of cell "wrong" is not a cell.')
  })
})

describe('layouts', () => {
  const Frame = cell('frame', { show: ({ children, model }) => <div title={model}>{children}</div> })
  const Framed = Title.extend('framed', { layout: Frame })

  test('wrap the cell, get its props, and are inherited', async () => {
    const Child = Framed.extend('child')
    expect(await html(<Child model="a" />)).toBe('<div title="a"><h1>a</h1></div>')
  })

  test('can be replaced or dropped at the call', async () => {
    expect(await html(<Framed model="a" layout={({ children }) => <i>{children}</i>} />)).toBe(
      '<i><h1>a</h1></i>',
    )
    expect(await html(<Framed model="a" layout={false} />)).toBe('<h1>a</h1>')
  })

  test('may be the app default', async () => {
    await expect(html(<Title model="a" layout />)).rejects.toThrow(
      "asks for the app's layout, and there is none",
    )
    configure({ layout: ({ children }) => <main>{children}</main> })
    expect(await html(<Title model="a" layout />)).toBe('<main><h1>a</h1></main>')
  })
})

describe('slots', () => {
  const Panel = cell('panel', {
    slots: {
      title: slot.one({ default: 'Untitled' }),
      action: slot.one({ of: ({ href }) => <a href={href} /> }),
      tabs: slot.many({ of: Title, default: [{ model: 'All' }] }),
      notes: slot.many(),
    },
    show: (_, { slots }) => (
      <>
        {slots.title}|{slots.action ?? 'none'}|{slots.tabs}|{slots.notes.length}
      </>
    ),
  })

  test('have defaults', async () => {
    expect(await html(<Panel />)).toBe('Untitled|none|<h1>All</h1>|0')
  })

  test('take content, or props for their component', async () => {
    const tabs = [{ model: 'a' }, { model: 'b' }]
    expect(
      await html(<Panel title={<b />} action={{ href: '/x' }} tabs={tabs} notes={['x', false, 'y']} />),
    ).toBe('<b></b>|<a href="/x"></a>|<h1>a</h1><h1>b</h1>|2')
  })

  test('are left empty by null', async () => {
    expect(await html(<Panel title={null} tabs={null} />)).toBe('|none||0')
  })
})
