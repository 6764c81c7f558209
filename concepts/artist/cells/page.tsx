import { cell } from 'cellway'
import { AlbumGrid } from '@/concepts/album/cells/grid'
import { counted } from '@/concepts/application/words'
import type { Artist } from '../table'
import styles from './page.module.css'

export const ArtistPage = cell('artist/page', {
  load: ({ model }: { model: Artist }, { albums }) => albums.where({ artistId: model.id }),
  // The page takes on its cards' tags, so editing or reviewing an album ends it too.
  cache: { tags: ({ model }) => [`artist:${model.id}`], ttl: 60 },
  show: ({ model }, { data: albums }) => (
    <article className={styles.page}>
      <header>
        <h1>{model.name}</h1>
        {albums.length > 0 && <p>{counted(albums.length, 'album')}</p>}
      </header>
      <AlbumGrid albums={albums} />
    </article>
  ),
})
