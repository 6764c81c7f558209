import { cell, type Page } from 'cellway'
import { LoadMore } from 'cellway/client'
import { Pagination, SearchForm, SortLink } from 'cellway/ui'
import type { ReactNode } from 'react'
import { ListPage } from '@/concepts/application/cells/list-page'
import type { Artist } from '../table'
import { ArtistCard } from './card'
import styles from './list.module.css'

type Props = { model: Page<Artist>; loadMore: (query: string) => Promise<ReactNode> }

export const ArtistList = cell('artist/list', {
  show: ({ model: { items, ...page }, loadMore }: Props) => (
    <ListPage
      title="Artists"
      noun="artist"
      path="/artists"
      page={page}
      action={
        <a className="button" href="/artists/new">
          Add an artist
        </a>
      }
      search={<SearchForm of={page} name="name" label="Search artists" live />}
      sorts={
        <SortLink of={page} by="name">
          Name
        </SortLink>
      }
      // Whoever starts in the middle, as without JavaScript, also needs a way back.
      footer={page.currentPage > 1 && <Pagination of={page} />}
    >
      <LoadMore of={page} load={loadMore} className={styles.grid}>
        <ArtistCard.Collection of={items} />
      </LoadMore>
    </ListPage>
  ),
})
