import { composeStory } from '@storybook/react'
import { render } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { cell } from 'cellway'
import { client, Live, LoadMore, useResource } from 'cellway/client'
import { previewCells, type StorySetup } from 'cellway/storybook'
import { type CellwayMatchers, clearCache, matchers, renderCell, renderStory } from 'cellway/testing'
import {
  DescriptionList,
  LinkNavigation,
  Pagination,
  type Resource,
  resource,
  ResourceMenu,
  SearchForm,
  SortLink,
  Table,
} from 'cellway/ui'
import { expect, test } from 'vitest'
import {
  agua,
  type Book,
  BookFinder,
  BookRepresenter,
  librarian,
  newServices,
  tides,
  UpdateBook,
} from './library'

declare module 'vitest' {
  interface Matchers extends CellwayMatchers {}
}
expect.extend(matchers())

const Count = cell('book/count', {
  load: (_props: object, { books }) => books.where(),
  show: (_props, { data, context }) => <p>{`${data.length} for ${context.viewer?.name}`}</p>,
  empty: () => <p>No books</p>,
  cache: { vary: ['viewer'] },
})

test('a list is searched, sorted, paged and linked', async () => {
  const found = await BookFinder.find([tides, agua], 'perPage=1')
  const Books: Resource<Book> = resource<Book>({
    name: 'book',
    path: '/books',
    pages: ['list', 'show', 'edit'],
  })
  const page = await renderCell(
    <>
      <LinkNavigation />
      <SearchForm
        of={found}
        name="title"
        label="Search books"
        choices={{ decade: { label: 'Decade', any: 'All', options: ['1990'] } }}
      />
      <SortLink of={found} by="-year">
        Newest
      </SortLink>
      <Table
        of={found}
        caption="Books"
        columns={['title', { name: 'id', label: 'No.', show: ({ id }) => `#${id}` }]}
        sorts={['title']}
        link={(book) => Books.pathTo('show', book)}
        empty={<p>None</p>}
      />
      <Pagination of={found} />
      <DescriptionList
        of={tides}
        fields={['title', { label: 'Size', show: ({ chapters }) => `${chapters.length} chapter` }]}
        locale="en"
      />
      <ResourceMenu of={Books} on="show" model={tides} links={{ edit: 'Change' }} />
    </>,
  )
  const hrefs = ['Newest', 'Água', '2', 'Change'].map((text) =>
    page.getByText(text).closest('a')?.getAttribute('href'),
  )
  expect(hrefs).toEqual([
    expect.stringContaining('sort=-year'),
    '/books/2',
    expect.stringContaining('page=2'),
    '/books/1/edit',
  ])
  expect(page.getByLabelText('Decade')).toHaveProperty('name', 'decade')
  expect([page.getByText('#2').tagName, page.getByText('1 chapter').tagName]).toEqual(['TD', 'DD'])
})

test('live cells load more, refresh and fetch', async () => {
  const { items, ...found } = await BookFinder.find([tides, agua], 'perPage=1')
  const shelf = client({
    baseUrl: 'http://library.test',
    fetch: async () => Response.json({ id: 1, title: 'Fetched' }),
  })
  function Title() {
    const { data } = useResource(BookRepresenter, '/api/books/1', { client: shelf })
    return <h1>{data?.title}</h1>
  }
  const page = await renderCell(
    <>
      <LoadMore of={found} load={async (query: string) => <li>{`Items of ${query}`}</li>} as="ul">
        <li>{items[0]?.title}</li>
      </LoadMore>
      <Live load={async () => <p>Later</p>} refreshInterval={50} revalidateOnFocus={false}>
        <p>Now</p>
      </Live>
    </>,
  )
  await userEvent.click(page.getByText('Load more'))
  expect((await page.findByText(/Items of/)).textContent).toContain('page=2')
  await page.findByText('Later')
  page.unmount()
  expect((await render(<Title />).findByText('Fetched')).tagName).toBe('H1')
})

test('the test kit matches results and renders', async () => {
  const services = newServices()
  const input = { ...services, id: 1, viewer: librarian }
  expect(await UpdateBook({ ...input, params: { title: 'Neap' } })).toSucceed()
  expect(await UpdateBook({ ...input, params: { title: '' } })).toFailWith({ title: ["can't be blank"] })
  expect(await UpdateBook({ ...input, id: 9 })).toEndIn('notFound')

  const count = () => renderCell(<Count />, { services, context: { viewer: librarian } })
  expect(await count()).toMissCache(Count)
  expect(await count()).toHitCache(Count)
  clearCache()
  expect(await count()).not.toHitCache()
  expect(await renderCell(null)).toRenderNothing()
})

test('a story has services, a context and states', async () => {
  const setup: StorySetup = { services: newServices, context: () => ({ viewer: librarian }) }
  const story = (cells: StorySetup) =>
    composeStory({ parameters: { cells } }, { component: Count }, previewCells(setup))
  expect((await renderStory(story({}))).container.textContent).toBe('2 for Ada')
  expect((await renderStory(story({ state: 'empty' }))).container.textContent).toBe('No books')
})
