import { cell } from 'cellway'
import { AlbumGrid } from '@/concepts/album/cells/grid'
import { AlbumFinder, listedAlbums } from '@/concepts/album/finder'
import { counted } from '@/concepts/application/words'
import type { FavouriteAction } from '@/concepts/favourite/cells/button'
import type { Artist } from '../table'
import styles from './page.module.css'

export const ArtistPage = cell('artist/page', {
  load: async ({ model }: { model: Artist; setFavourite?: FavouriteAction }, { albums }) =>
    AlbumFinder.find(listedAlbums(albums), { sort: 'id', perPage: 100 }, { where: { artistId: model.id } }),
  // The page takes on its cards' tags, so editing or reviewing an album ends it too.
  // The ttl is for a seed in another process, which cannot expire it without Redis.
  cache: {
    key: ({ setFavourite }) => Boolean(setFavourite),
    tags: ({ model }) => [`artist:${model.id}`],
    ttl: 60,
  },
  show: ({ model, setFavourite }, { data: { items, nextPage, totalCount } }) => (
    <article className={styles.page}>
      <header>
        <h1>{model.name}</h1>
        {totalCount > 0 && <p>{counted(totalCount, 'album')}</p>}
      </header>
      <AlbumGrid albums={items} setFavourite={setFavourite} />
      {nextPage && <a href={`/albums?artistId=${model.id}`}>All {counted(totalCount, 'album')}</a>}
    </article>
  ),
})
