import { cell, type Page } from 'cellway'
import { Pagination, SearchForm, SortLink } from 'cellway/ui'
import { ListPage } from '@/concepts/application/cells/list-page'
import { alphabetical } from '@/concepts/application/words'
import type { FavouriteAction } from '@/concepts/favourite/cells/button'
import type { AlbumRow } from './card'
import { AlbumGrid } from './grid'

type Props = { model: Page<AlbumRow>; setFavourite?: FavouriteAction }

export const AlbumList = cell('album/list', {
  load: async (_props: Props, { albumGenres }) => ({
    genres: alphabetical(await albumGenres.distinct('genre')),
  }),
  show: ({ model: { items, ...page }, setFavourite }, { data: { genres } }) => (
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
          choices={{
            genre: { label: 'Genre', any: 'All genres', options: genres },
            ...(setFavourite && { favourite: FAVOURITES }),
          }}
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
      <AlbumGrid albums={items} setFavourite={setFavourite} />
    </ListPage>
  ),
})

const SORTS = { title: 'Title', artist: 'Artist', '-year': 'Year', '-createdAt': 'Added' }
const FAVOURITES = { label: 'Show', any: 'All albums', options: [{ value: 'true', label: 'My favourites' }] }
