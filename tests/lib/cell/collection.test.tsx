// @vitest-environment jsdom
import { cell, renderToHtml as html } from 'cellway'
import { renderCell } from 'cellway/testing'
import { describe, expect, test, vi } from 'vitest'
import { resolveCells } from '../../../lib/cell/render'
import { recordEvents } from '../../support/cells'

const range = (size) => Array.from({ length: size }, (_, index) => index)

describe.each([{ cache: undefined }, { cache: true }])('with cache: $cache', ({ cache }) => {
  const Item = cell('item', {
    cache,
    if: ({ model }) => model !== 'hidden',
    show: ({ model, note }) => (
      <li>
        {model}
        <i>{note}</i>
      </li>
    ),
    views: { bare: ({ model }) => model !== 'blank' && <b>{model}</b> },
  })

  test('a collection takes any iterable, a view and a container', async () => {
    const letters = (function* () {
      yield* 'ab'
    })()
    expect(await html(<Item.Collection of={letters} view="bare" as="p" />)).toBe('<p><b>a</b><b>b</b></p>')
    expect(await html(<Item.Collection of={new Set('a')} view="bare" as={<p id="x" />} />)).toBe(
      '<p id="x"><b>a</b></p>',
    )
    expect(await html(<Item.Collection of={['a']} view="bare" />)).toBe('<b>a</b>')
  })

  test('items get shared props, or props made from their position', async () => {
    expect(await html(<Item.Collection of={['a']} props={{ note: 'n' }} />)).toBe('<li>a<i>n</i></li>')
    const note = (model, { index, size, first, last }) => ({ note: [model, index, size, first, last].join() })
    expect(await html(<Item.Collection of={['a', 'b']} props={note} />)).toBe(
      '<li>a<i>a,0,2,true,false</i></li><li>b<i>b,1,2,false,true</i></li>',
    )
  })

  test.each([
    [<hr />, '<hr/>'],
    ['<&>', '&lt;&amp;&gt;'],
    [<Item model="-" view="bare" />, '<b>-</b>'],
  ])('a spacer stands only between items that draw something', async (spacer, expected) => {
    const of = ['hidden', 'a', 'blank', 'b', 'hidden']
    expect(await html(<Item.Collection of={of} view="bare" as="div" spacer={spacer} />)).toBe(
      `<div><b>a</b>${expected}<b>b</b></div>`,
    )
  })

  test('the empty state replaces the container, and a layout wraps either', async () => {
    const layout = ({ children }) => <nav>{children}</nav>
    expect(await html(<Item.Collection of={[]} as="ul" empty="none" layout={layout} />)).toBe(
      '<nav>none</nav>',
    )
    expect(await html(<Item.Collection of={['a', 'b']} view="bare" layout={layout} />)).toBe(
      '<nav><b>a</b><b>b</b></nav>',
    )
  })

  test('1,000 items, and the 1,000 cells inside them, cause one load each', async () => {
    const double = vi.fn(async (items) => items.map(({ model }) => model * 2))
    const Inner = cell('inner', { cache, loadAll: double, show: (_, { data }) => <i>{data}</i> })
    const Outer = cell('outer', { cache, loadAll: double, show: (_, { data }) => <Inner model={data} /> })
    const output = await html(<Outer.Collection of={range(1000)} />)
    expect(output).toBe(range(1000).reduce((all, index) => `${all}<i>${index * 4}</i>`, ''))
    expect(double).toHaveBeenCalledTimes(2)
  })

  test('what was typed follows its item when the order changes', async () => {
    const Row = cell('row', { cache, show: ({ model }) => <input aria-label={model.id} /> })
    const list = (ids) => <Row.Collection of={ids.map((id) => ({ id }))} as="div" />
    const { getByLabelText, rerender } = await renderCell(list(['a', 'b']))
    getByLabelText('a').value = 'typed'
    await rerender(list(['b', 'c', 'a']))
    expect(getByLabelText('a')).toHaveValue('typed')
  })
})

test('keys come from itemKey, and stay distinct when a model repeats', async () => {
  const Item = cell('item', { show: () => <i /> })
  const keys = async (props) => (await resolveCells(<Item.Collection {...props} />)).map(({ key }) => key)
  expect(await keys({ of: ['x', 'y'], itemKey: (model) => model })).toEqual(['x', 'y'])
  expect(new Set(await keys({ of: [{ id: 1 }, { id: 1 }, {}] })).size).toBe(3)
})

test('a cached collection reads the store once, and loads only what missed', async () => {
  const loadAll = vi.fn((items) => items.map(({ model }) => model))
  const Item = cell('item', { cache: true, loadAll, show: (_, { data }) => <li>{data}</li> })
  await html(<Item.Collection of={[1, 2]} />)
  const events = recordEvents()

  expect(await html(<Item.Collection of={[1, 2, 3]} as="ul" />)).toBe(
    '<ul><li>1</li><li>2</li><li>3</li></ul>',
  )
  expect(events.map(({ type }) => type)).toEqual(['read', 'hit', 'hit', 'miss'])
  expect(loadAll.mock.lastCall[0]).toEqual([{ model: 3 }])
})

test('two renders never share a batch', async () => {
  const Name = cell('name', {
    loadAll: (items, { viewer }) => items.map(() => viewer),
    show: (_, { data }) => data,
  })
  const names = ['Ann', 'Bo'].map((viewer) => html(<Name />, { context: { viewer } }))
  expect(await Promise.all(names)).toEqual(['Ann', 'Bo'])
})

test('mistakes get a message', async () => {
  const Short = cell('short', { loadAll: () => [], show: () => null })
  await expect(html(<Short.Collection of={[1, 2]} />)).rejects.toThrow('got 2 items and returned 0 results')
  await expect(html(<Short.Collection of={Promise.resolve([])} />)).rejects.toThrow('Is an await missing?')
})
