// @vitest-environment jsdom
import { render } from '@testing-library/react'
import { cell } from 'cellway'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { toSheet } from '../../../lib/cache/template'
import { readRows, writeRows } from '../../../lib/tree/rows'
import { fromSheet } from '../../../lib/tree/sheet'
import '../../support/cells'
import { asClient, sent } from '../../support/payload'

const Client = asClient(() => null)

test('a client component gets its props as they were, whether JSON can hold them or not', () => {
  const circular = { name: 'loop' }
  circular.self = circular
  const all = [
    { count: 1, text: '<"\'`~\\\ud800>\t\n$&', marks: ['?'], more: ['#', 0] },
    { when: new Date(0), never: new Date(NaN) },
    { gone: undefined, children: undefined },
    { size: NaN, zero: -0, large: 10n, set: new Set([1]), as: Client, circular },
    { own: JSON.parse('{"__proto__":{"admin":true}}') },
  ]
  for (const props of all) expect(fromSheet(toSheet(<Client {...props} />, 'card')).props).toEqual(props)
})

test('any values come back from a list of sheets that share templates, under any keys', () => {
  const value = fc.anything({
    withDate: true,
    withBigInt: true,
    maxDepth: 2,
    key: fc.constantFrom('a', 'b', '1'),
  })
  let cells = 0
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.string({ unit: 'binary' }), value)), (items) => {
      const name = `cell ${cells++}`
      const rows = writeRows(items.map(([key, given]) => [key, toSheet(<Client given={given} />, name)]))
      expect(readRows(rows).map(([key, sheet]) => [key, fromSheet(sheet).props.given])).toEqual(items)
    }),
    { seed: 3 },
  )
})

const Row = cell('row', {
  cache: true,
  show: ({ model }) => (
    <li className="the-same-in-each">
      <b>{model}</b>
    </li>
  ),
})

test('what the items of a list have in common is sent once, and nothing of an item that is not in it', async () => {
  await sent(<Row.Collection of={['secret', 'hidden']} as="ul" />)
  const models = Array.from({ length: 50 }, (_, index) => `item ${index}`)
  const payload = JSON.stringify((await sent(<Row.Collection of={models} as="ul" />)).props)
  expect(payload.match(/the-same-in-each/g)).toHaveLength(1)
  expect(payload).not.toMatch(/secret|hidden/)
})

test.each([
  ['alone', (Card, likes) => <Card model={{ id: 1, likes }} />],
  ['in a list', (Card, likes) => <Card.Collection of={[{ id: 1, likes }]} as="main" />],
])('a change to a card %s keeps the focus, and an open <details> open', async (_, draw) => {
  const show = vi.fn(({ model }) => (
    <article style={{ color: model.likes > 1 ? 'red' : undefined }}>
      <details>More</details>
      <form>
        <button>{model.likes}</button>
      </form>
    </article>
  ))
  for (const loading of [undefined, () => 'wait']) {
    const Card = cell('card', { cache: true, show, loading })
    await sent(draw(Card, 1))
    const { container, getByRole, rerender, unmount } = render(await sent(draw(Card, 1)))
    getByRole('button').focus()
    container.querySelector('details').open = true
    rerender(await sent(draw(Card, 2)))
    expect(getByRole('button', { name: '2' })).toHaveFocus()
    expect(container.querySelector('details').open).toBe(true)
    unmount()
  }
})

test("a component around a cached cell can still clone the cell's root", async () => {
  const root = await sent(<Row model="a" />)
  expect([root.type, root.props.className]).toEqual(['li', 'the-same-in-each'])
})
