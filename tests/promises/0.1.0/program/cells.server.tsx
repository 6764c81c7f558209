import {
  type CacheEvent,
  type CacheOptions,
  cacheStats,
  type Cell,
  cell,
  expire,
  type ItemPosition,
  observeCache,
  type RenderOptions,
  renderToHtml,
  slot,
  type ViewTools,
} from 'cellway'
import type { ReactNode } from 'react'
import { expect, test } from 'vitest'
import { agua, type Book, librarian, openLibrary, reader, tides, UpdateBook } from './library'

type Props = { model: Book }

/** The HTML, less what development adds to it. */
const html = async (node: ReactNode, options?: RenderOptions) =>
  (await renderToHtml(node, options)).replace(/ data-cell[\w-]*="[^"]*"|<!--.*?-->/g, '')

const Title = cell('book/title', {
  load: ({ model }: Props, { books }) => books.find(model.id),
  helpers: ({ model }) => ({ size: model.chapters.length }),
  show: (_props, { data, helpers }) => <b title={`${helpers.size}`}>{data.title}</b>,
  views: { row: (_props, { data }) => <li>{data.title}</li> },
  variants: { phone: { show: ({ model }) => <i>{model.id}</i> } },
  empty: () => <s>Gone</s>,
})

test('a cell has views, variants, states, builders and a layout', async () => {
  openLibrary()
  expect(await html(<Title model={tides} />)).toBe('<b title="1">Tides</b>')
  expect(await html(<Title model={tides} view="row" />)).toBe('<li>Tides</li>')
  expect(await html(<Title model={tides} />, { context: { variant: 'phone' } })).toBe('<i>1</i>')
  expect(await html(<Title model={{ ...tides, id: 9 }} />)).toBe('<s>Gone</s>')

  const Undated: Cell<Props> = Title.extend('book/undated', {
    show: (_props, { parent }) => <u>{parent()}</u>,
  })
  const Frame = ({ children }: { children?: ReactNode }) => <main>{children}</main>
  const Any = Title.extend('book/any', { builds: ({ model }) => model.year === null && Undated })
  expect(await html(<Any model={agua} layout={Frame} />)).toBe('<main><u><b title="0">Água</b></u></main>')

  const Desk = cell('desk', {
    if: (_props: object, { viewer }) => viewer !== undefined,
    load: () => Promise.reject(new Error('Closed')),
    show: () => <p>Open</p>,
    failure: () => <p>Sorry</p>,
  })
  expect([await html(<Desk />), await html(<Desk />, { context: { viewer: reader } })]).toEqual([
    '',
    '<p>Sorry</p>',
  ])
})

test('a collection loads once, and slots are filled', async () => {
  openLibrary()
  let loads = 0
  const Item = cell('book/item', {
    loadAll: async (items: (Props & { rank: number })[]) => (loads++, items.map(({ model }) => model.title)),
    show: ({ rank }, { data }) => <li value={rank}>{data}</li>,
  })
  const rank = (_book: Book, { index }: ItemPosition) => ({ rank: index + 1 })
  const list = (of: Book[]) => (
    <Item.Collection of={of} as="ol" props={rank} spacer={<hr />} empty={<p>None</p>} />
  )
  expect(await html(list([tides, agua]))).toBe(
    '<ol><li value="1">Tides</li><hr/><li value="2">Água</li></ol>',
  )
  expect([loads, await html(list([]))]).toEqual([1, '<p>None</p>'])

  const Panel = cell('panel', {
    slots: { heading: slot.one({ default: 'Shelf' }), books: slot.many({ of: Title }) },
    show: ({ children }: { children: ReactNode }, { slots }) => (
      <p>
        {slots.heading}
        {slots.books}
        {children}
      </p>
    ),
  })
  expect(await html(<Panel books={[{ model: tides }]}>!</Panel>)).toBe('<p>Shelf<b title="1">Tides</b>!</p>')
})

test('a cached cell varies, and is expired by its tags', async () => {
  openLibrary()
  const cache: CacheOptions<Props, Book | undefined> = {
    key: ({ model }) => model.id,
    version: 1,
    tags: ({ model }) => [`book:${model.id}`, 'books'],
    vary: ['viewer'],
    ttl: 600,
    staleWhileRevalidate: 60,
  }
  const Card = cell('book/card', {
    load: ({ model }: Props, { books }) => books.find(model.id),
    show: (_props, { data, context }: ViewTools<Props, Book | undefined>) => (
      <p>{`${data.title} for ${context.viewer?.name}`}</p>
    ),
    cache,
  })
  const events: CacheEvent[] = []
  const stop = observeCache((event) => events.push(event))
  const card = (viewer = reader) => html(<Card model={tides} />, { context: { viewer } })

  expect([await card(), await card(), await card(librarian)]).toEqual([
    '<p>Tides for Bob</p>',
    '<p>Tides for Bob</p>',
    '<p>Tides for Ada</p>',
  ])
  expect(cacheStats()).toMatchObject({
    entries: expect.any(Number),
    bytes: expect.any(Number),
    maxBytes: 1_000_000,
  })
  await expire('books')
  await card()
  await UpdateBook({ id: 1, params: { title: 'Neap' }, viewer: librarian })
  expect(await card()).toBe('<p>Neap for Bob</p>')
  stop()
  expect(events.map(({ type }) => type).filter((type) => type === 'hit' || type === 'miss')).toEqual([
    'miss',
    'hit',
    'miss',
    'miss',
    'miss',
  ])
})
