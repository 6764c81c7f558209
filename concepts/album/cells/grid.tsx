import { cell } from 'cellway'
import type { ReactNode } from 'react'
import { Notice } from '@/concepts/application/cells/notice'
import type { FavouriteAction } from '@/concepts/favourite/cells/button'
import { AlbumCard, type AlbumRow } from './card'
import styles from './grid.module.css'

type Props = { albums: readonly AlbumRow[]; empty?: ReactNode; setFavourite?: FavouriteAction }

export const AlbumGrid = cell('album/grid', {
  load: async ({ albums }: Props, { artists }) => {
    const found = await artists.where({ id: albums.map(({ artistId }) => artistId) })
    return new Map(found.map((artist) => [artist.id, artist]))
  },
  show: ({ albums, setFavourite, empty = <Notice>No albums yet.</Notice> }, { data: artists }) => (
    <AlbumCard.Collection
      of={albums}
      as={<div className={styles.grid} />}
      props={({ artistId }) => ({
        artist: artists.get(artistId) ?? { id: artistId, name: 'Unknown artist' },
        setFavourite,
      })}
      empty={empty}
    />
  ),
})
