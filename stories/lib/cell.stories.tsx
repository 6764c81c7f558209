import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { cacheStats, cell, configure, expire, observeCache, renderToHtml } from 'cellway'
import { expect } from 'storybook/test'
import { z } from 'zod'
import { Notice } from '@/concepts/application/cells/notice'
import { Section } from '@/concepts/application/cells/section'
import { Rating } from '@/concepts/review/cells/rating'
import type { Average } from '@/concepts/review/rating'

/** The options of a cell that the app has no need for. */
const Genre = cell('story/genre', {
  props: z.object({ model: z.string().min(1) }),
  before: ({ model }) => ({ model: model.trim() }),
  show: ({ model }) => <strong>{model}</strong>,
  views: {
    link: {
      show: ({ model }) => <a href={`/albums?${new URLSearchParams({ genre: model })}`}>{model}</a>,
      cache: { if: (_props, { viewer }) => !viewer, tags: ['genres'] },
    },
  },
})

export default { title: 'Cellway/Cell', component: Genre, args: { model: ' Jazz ' } } satisfies Meta<
  typeof Genre
>

type Story = StoryObj<typeof Genre>

export const Collection: Story = {
  render: () => (
    <Genre.Collection
      of={new Set(['Jazz', 'Folk', 'Dub'])}
      as="p"
      view="link"
      spacer=" · "
      itemKey={String}
    />
  ),
  play: ({ canvas }) => expect(canvas.getByRole('paragraph')).toHaveTextContent('Jazz · Folk · Dub'),
}

const EvenIfUnrated = cell<{ model: Average }>('story/any-rating', { viewsFrom: Rating })

/** It takes the views of `Rating`, and not its condition. */
export const BorrowedViews: Story = {
  render: () => <EvenIfUnrated model={{ stars: 0, count: 0 }} />,
  play: ({ canvas }) => expect(canvas.getByText(/0 reviews/)).toBeVisible(),
}

configure({ layout: ({ children }) => <Section title="Genre">{children}</Section> })

export const InTheDefaultLayout: Story = {
  args: { layout: true },
  play: ({ canvas }) => expect(canvas.getByRole('region', { name: 'Genre' })).toHaveTextContent('Jazz'),
}

async function CacheLog({ model }: { model: string }) {
  const seen: string[] = []
  const stop = observeCache(({ type }) => seen.push(type))
  const draw = () => renderToHtml(<Genre model={model} view="link" />)
  await draw()
    .then(draw)
    .then(() => expire('genres'))
    .finally(stop)
  return (
    <Notice>
      {seen.join(', ')}. The cache holds {cacheStats().bytes} bytes.
    </Notice>
  )
}

export const WatchingTheCache: Story = {
  render: ({ model }) => <CacheLog model={model} />,
  tags: ['!autodocs'],
  play: ({ canvas }) => expect(canvas.getByText(/read, miss, read, hit, expire/)).toBeVisible(),
}

const Broken = Genre.extend('story/broken-genre', {
  load: () => Promise.reject(new Error('The shelf fell down.')),
})

async function WithAppFailure({ model }: { model: string }) {
  const reported: unknown[] = []
  configure({ failure: () => 'Not available', onError: (error) => reported.push(error) })
  const html = await renderToHtml(<Broken model={model} />)
  configure({ failure: undefined, onError: undefined })
  return (
    <Notice>
      Drawn: {html}. Reported: {reported.join()}
    </Notice>
  )
}

/** A cell with no `failure` view of its own gets the app's. */
export const TheDefaultFailure: Story = {
  render: ({ model }) => <WithAppFailure model={model} />,
  tags: ['!autodocs'],
  play: ({ canvas }) => expect(canvas.getByText(/Not available/)).toHaveTextContent('The shelf fell down.'),
}
