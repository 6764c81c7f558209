import { finder, type Page } from 'cellway'

/** A finder's result for rows that fit on one page. */
export function onePage<Row>(items: Row[], changes: Partial<Page<Row>> = {}): Page<Row> {
  const counts = { totalCount: items.length, totalPages: Math.min(items.length, 1), perPage: 24 }
  const place = { currentPage: 1, prevPage: null, nextPage: null }
  return { items, ...counts, ...place, sort: '', filters: {}, query: '', ...changes }
}

const songs = Array.from({ length: 60 }, (_, index) => ({ id: index + 1, title: `Étude no. ${index + 1}` }))

const SongFinder = finder({
  fields: { id: 'number', title: 'string' },
  filters: { title: { contains: 'title' } },
  sorts: ['id', 'title'],
  perPage: { default: 3 },
})

export const findSongs = (query: string) => SongFinder.find(songs, query)
