import { cell, slot, type Cell } from 'cellway'
import type { ReactNode } from 'react'
import { expectTypeOf, test } from 'vitest'

type Song = { id: number; title: string }
declare const song: Song

const Card = cell('card', {
  load: async ({ model }: { model: Song; size: number }) => (model.id > 0 ? { plays: 1 } : undefined),
  helpers: ({ model }) => ({ loud: model.title.toUpperCase() }),
  slots: { title: slot.one(), links: slot.many({ of: ({ href }: { href: string }) => href }) },
  cache: { key: ({ model }) => model.id, vary: ['locale'] },
  show: ({ model }, { data, helpers, slots }) => {
    expectTypeOf(model).toEqualTypeOf<Song>()
    expectTypeOf(data).toEqualTypeOf<{ plays: number }>()
    expectTypeOf(helpers).toEqualTypeOf<{ loud: string }>()
    expectTypeOf(slots.links).toEqualTypeOf<ReactNode[]>()
    return null
  },
  views: { row: ({ size }) => size },
})

test('props, views and slots are checked at the call', () => {
  void (<Card model={song} size={1} view="row" title="x" links={[{ href: '/' }]} />)
  // @ts-expect-error size is missing
  void (<Card model={song} />)
  // @ts-expect-error there is no such view
  void (<Card model={song} size={1} view="rwo" />)
  // @ts-expect-error a link needs its props
  void (<Card model={song} size={1} links={['/']} />)
})

test('a collection needs the models and the other props', () => {
  void (<Card.Collection of={[song]} props={(_, { index }) => ({ size: index })} />)
  // @ts-expect-error size is missing
  void (<Card.Collection of={[song]} />)
  // @ts-expect-error these are not songs
  void (<Card.Collection of={[1]} props={{ size: 1 }} />)
})

test('an extension keeps the types and adds its own', () => {
  const Wide = Card.extend('wide', {
    helpers: ({ size }) => ({ double: size * 2 }),
    views: { tile: (_, { data, helpers }) => data.plays + helpers.double + helpers.loud },
    variants: { phone: { row: () => null, tile: () => null } },
  })
  void (<Wide model={song} size={1} view="tile" />)
  void (<Wide model={song} size={1} view="row" />)
  expectTypeOf(Wide.helpers({ model: song, size: 1 }).double).toBeNumber()
})

test('a builder must pick a cell that takes these props', () => {
  cell('fits', { show: ({ size }: { model: Song; size: number }) => size, builds: () => Card })
  // @ts-expect-error Card needs a size
  cell('lacks', { show: ({ model }: { model: Song }) => model.id, builds: () => Card })
})

test('a cell and the extension that it picks need one annotation', () => {
  const Base = cell('base', { show: ({ model }: { model: Song }) => model.id, builds: () => Special })
  const Special: Cell<{ model: Song }> = Base.extend('special')
  void (<Base model={song} />)
})

test('vary takes only names from the context', () => {
  // @ts-expect-error there is no such value
  cell('typo', { show: () => null, cache: { vary: ['veiwer'] } })
})

test('borrowed views bring their props and names', () => {
  const Title = cell('title', {
    show: ({ model }: { model: Song }) => model.title,
    views: { row: () => null },
  })
  const Borrower = cell('borrower', { viewsFrom: Title, views: { tile: ({ model }) => model.id } })
  void (<Borrower model={song} view="row" />)
  void (<Borrower.Collection of={[song]} view="tile" />)
  // @ts-expect-error there is no such view
  void (<Borrower model={song} view="rwo" />)
  const Plain = cell('plain', { show: ({ model }: { model: Song; size: number }) => model.id })
  const Extended = Plain.extend('extended', { viewsFrom: Title })
  void (<Extended model={song} size={1} view="row" />)
  const Wider = cell('wider', { show: ({ size }: { model: Song; size: number }) => size, viewsFrom: Title })
  void (<Wider model={song} size={1} view="row" />)
})

test('an extension may load when its parent does not, and must otherwise load what the parent does', () => {
  const Title = cell('title', { show: ({ model }: { model: Song }) => model.title })
  Title.extend('counted', { load: () => ({ plays: 1 }), show: (_, { data }) => data.plays })
  // @ts-expect-error Card's views read plays
  Card.extend('other', { load: () => ({ likes: 1 }) })
})
