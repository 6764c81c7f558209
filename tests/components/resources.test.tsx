// @vitest-environment jsdom
import { configure } from 'cellway'
import { renderCell } from 'cellway/testing'
import { DescriptionList, resource, ResourceMenu, Table } from 'cellway/ui'
import { describe, expect, onTestFinished, test } from 'vitest'
import { findSongs } from '@/stories/support/pages'

const Albums = resource({ name: 'album', path: '/admin/albums' })
const Songs = resource({ name: 'song', path: '/admin/songs', parent: { resource: Albums, key: 'albumId' } })
const song = { id: 7, albumId: 2, title: '<b>Ebb</b>', seconds: 200 }

const texts = (elements) => [...elements].map(({ textContent }) => textContent)
async function linksOf(node) {
  const links = (await renderCell(node)).container.querySelectorAll('a')
  return [...links].map((link) => `${link.textContent} ${link.getAttribute('href')}`)
}

describe('resource', () => {
  test('a list lies under its parent, and a record has its own address', () => {
    expect(Songs.pages.map((page) => Songs.pathTo(page, song))).toEqual([
      '/admin/albums/2/songs',
      '/admin/albums/2/songs/new',
      '/admin/songs/7',
      '/admin/songs/7/edit',
    ])
    expect(Albums.pathTo('new')).toBe('/admin/albums/new')
  })

  test('an id stays one segment, and a missing one is named', () => {
    expect(Albums.pathTo('show', { id: 'a/b?c' })).toBe('/admin/albums/a%2Fb%3Fc')
    expect(() => Songs.pathTo('list')).toThrow('Resource "song" needs albumId for its list page')
  })
})

describe('ResourceMenu', () => {
  test.each([
    ['list', ['Back to album /admin/albums/2', 'New song /admin/albums/2/songs/new']],
    ['new', ['Back to album /admin/albums/2', 'All songs /admin/albums/2/songs']],
    [
      'show',
      ['Back to album /admin/albums/2', 'All songs /admin/albums/2/songs', 'Edit song /admin/songs/7/edit'],
    ],
    ['edit', ['All songs /admin/albums/2/songs', 'Show song /admin/songs/7']],
  ])('on %s it links to the neighbouring pages', async (on, expected) => {
    expect(await linksOf(<ResourceMenu of={Songs} on={on} model={song} />)).toEqual(expected)
  })

  test('each link can be renamed, dropped or drawn', async () => {
    const links = { parent: 'Up', list: false, edit: (href) => <a href={`${href}#title`}>Retitle</a> }
    expect(await linksOf(<ResourceMenu of={Songs} on="show" model={song} links={links} />)).toEqual([
      'Up /admin/albums/2',
      'Retitle /admin/songs/7/edit#title',
    ])
  })

  test('with no page to link to it draws nothing', async () => {
    const People = resource({ name: 'person', plural: 'people', path: '/people', pages: ['list'] })
    expect((await renderCell(<ResourceMenu of={People} on="list" />)).container).toBeEmptyDOMElement()
  })

  test('its words are translated', async () => {
    configure({ translations: { de: { 'New {name}': 'Neues {name}', album: 'Album' } } })
    onTestFinished(() => configure({ translations: undefined }))
    expect(await linksOf(<ResourceMenu of={Albums} on="list" locale="de" />)).toEqual([
      'Neues Album /admin/albums/new',
    ])
  })
})

describe('Table', () => {
  test('the direction of its sort is translated', async () => {
    configure({ translations: { de: { ascending: 'aufsteigend' } } })
    onTestFinished(() => configure({ translations: undefined }))
    const page = { items: [], sort: 'title', query: '' }
    const view = await renderCell(<Table of={page} columns={['title']} sorts={['title']} locale="de" />)
    expect(view.getByRole('img').getAttribute('aria-label')).toBe('aufsteigend')
  })

  test('it labels its columns, keeps text as text, and lets one column be replaced', async () => {
    const columns = [
      'title',
      { name: 'seconds', label: 'Length' },
      { label: 'Half', show: (row) => row.seconds / 2 },
    ]
    const view = await renderCell(<Table of={[song]} columns={columns} link={({ id }) => `/songs/${id}`} />)
    expect(texts(view.getAllByRole('columnheader'))).toEqual(['Title', 'Length', 'Half'])
    expect(texts(view.getAllByRole('cell'))).toEqual(['200', '100'])
    expect(view.getByRole('link', { name: '<b>Ebb</b>' })).toHaveAttribute('href', '/songs/7')
  })

  test("a page's headings sort it and keep the query", async () => {
    const page = await findSongs('title=etude&sort=title')
    expect(await linksOf(<Table of={page} columns={['id', 'title']} sorts={['title']} />)).toEqual([
      'Title↑ ?title=etude&sort=-title',
    ])
  })

  test('with no rows it gives way to `empty`', async () => {
    const { container } = await renderCell(<Table of={[]} columns={['title']} empty={<p>None.</p>} />)
    expect(container.innerHTML).toBe('<p>None.</p>')
  })
})

describe('DescriptionList', () => {
  test.each([
    [null, 'en', '–'],
    [0, 'en', '0'],
    [1999, 'en', '1999'],
    [12345.6789, 'de', '12.345,6789'],
    [false, 'en', 'No'],
    [['Jazz', true], 'en', 'Jazz, Yes'],
    [new Date('2020-04-03'), 'en-GB', '3 Apr 2020'],
    [new Date('2020-04-03T10:30Z'), 'de', '03.04.2020, 10:30:00 UTC'],
  ])('%j in %s reads %s', async (releasedOn, locale, expected) => {
    const view = await renderCell(
      <DescriptionList of={{ releasedOn }} fields={['releasedOn']} locale={locale} />,
    )
    expect(texts(view.container.querySelectorAll('dt, dd'))).toEqual(['Released on', expected])
  })

  test('an object asks for a way to draw it', async () => {
    await expect(renderCell(<DescriptionList of={{ cover: {} }} fields={['cover']} />)).rejects.toThrow(
      'The field "cover" holds an object',
    )
  })
})

test('a malformed locale is read as English', async () => {
  const { container } = await renderCell(
    <DescriptionList of={{ plays: 12345 }} fields={['plays']} locale="en_US" />,
  )
  expect(container.querySelector('dd').textContent).toBe('12,345')
})
