import { cell, type Page } from 'cellway'
import { Pagination, SearchForm, SortLink } from 'cellway/ui'
import { ListPage } from '@/concepts/application/cells/list-page'
import { alphabetical } from '@/concepts/application/words'
import type { AlbumRow } from './card'
import { AlbumGrid } from './grid'

export const AlbumList = cell('album/list', {
  load: async (_props: { model: Page<AlbumRow> }, { listings }) => ({
    genres: alphabetical(await listings.genres()),
  }),
  show: ({ model: { items, ...page } }, { data: { genres } }) => (
    <ListPage
      title="Albums"
      noun="album"
      path="/albums"
      page={page}
      action={
        <a className="button" href="/albums/new">
          Add an album
        </a>
      }
      search={
        <SearchForm
          of={page}
          name="title"
          label="Search albums"
          choices={{ genre: { label: 'Genre', any: 'All genres', options: genres } }}
          live
        />
      }
      sorts={Object.entries(SORTS).map(([by, label]) => (
        <SortLink key={by} of={page} by={by}>
          {label}
        </SortLink>
      ))}
      footer={<Pagination of={page} />}
    >
      <AlbumGrid albums={items} />
    </ListPage>
  ),
})

const SORTS = { title: 'Title', artist: 'Artist', '-year': 'Year', '-createdAt': 'Added' }
