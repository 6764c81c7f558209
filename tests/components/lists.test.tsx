// @vitest-environment jsdom
import { render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { finder } from 'cellway'
import { renderCell } from 'cellway/testing'
import { LinkNavigation, Pagination, SearchForm, SortLink } from 'cellway/ui'
import { describe, expect, test } from 'vitest'

const rows = Array.from({ length: 200 }, (_, id) => ({ id, title: `Song ${id}` }))
const SongFinder = finder({
  fields: { id: 'number', title: 'string' },
  filters: { title: { contains: 'title' } },
  sorts: ['id', 'title'],
  perPage: { default: 10 },
})
const find = (query) => SongFinder.find(rows, query)
const href = (name) => screen.getByRole('link', { name }).getAttribute('href')

describe('Pagination', () => {
  test('its links keep the rest of the query', async () => {
    render(<Pagination of={await find('title=song&page=2&view=a%26b')} />)
    expect(href('Previous')).toBe('?title=song&view=a%26b')
    expect(href('Next')).toBe('?title=song&view=a%26b&page=3')
    expect(screen.getByRole('link', { current: 'page' })).toHaveTextContent('2')
  })

  test.each([
    ['page=1', '1 2 3 4 5 … 20'],
    ['page=10', '1 … 9 10 11 … 20'],
    ['page=18', '1 … 16 17 18 19 20'],
    ['page=99', '1 … 16 17 18 19 20'],
    ['perPage=70', '1 2 3'],
    ['title=199', ''],
  ])('%s shows "%s"', async (query, expected) => {
    const { container } = render(<Pagination of={await find(query)} />)
    expect([...container.querySelectorAll('li')].map((item) => item.textContent).join(' ')).toBe(expected)
  })
})

describe('SortLink', () => {
  test.each([
    ['title=s&page=3', 'title', 'Sort', '?title=s&sort=title'],
    ['', '-id', 'Sort', '?sort=-id'],
    ['sort=title', 'title', /ascending/, '?sort=-title'],
    ['sort=-id', '-id', /descending/, '?sort=id'],
  ])('at "%s", sorting by %s', async (query, by, name, expected) => {
    render(
      <SortLink of={await find(query)} by={by}>
        Sort
      </SortLink>,
    )
    expect(href(name)).toBe(expected)
  })
})

describe('SearchForm', () => {
  test('it submits its controls and the rest of the query, without the page', async () => {
    const genre = { label: 'Genre', any: 'Any', options: ['Jazz'] }
    const page = await find('title=<b>&genre=Polka&sort=-id&page=2&offset=3&tag=a&tag=b')
    render(<SearchForm of={page} name="title" label="Search songs" choices={{ genre }} />)
    expect([...new FormData(screen.getByRole('search'))]).toEqual([
      ['title', '<b>'],
      ['genre', 'Polka'],
      ['sort', '-id'],
      ['tag', 'a'],
      ['tag', 'b'],
    ])
  })

  test('a choice can have a label that is not its value', async () => {
    const artistId = { label: 'Artist', any: 'Any', options: [{ value: 7, label: 'Null Island' }] }
    render(<SearchForm of={await find('artistId=7')} name="title" label="Search" choices={{ artistId }} />)
    expect(screen.getByRole('option', { selected: true })).toMatchObject({ value: '7', text: 'Null Island' })
  })
})

test('going to another page takes the focus back to the top', async () => {
  const page = await SongFinder.find(rows)
  await renderCell(
    <>
      <LinkNavigation />
      <Pagination of={page} />
    </>,
  )
  await userEvent.click(screen.getByRole('link', { name: 'Next' }))
  expect(document.activeElement).toBe(document.body)
})
