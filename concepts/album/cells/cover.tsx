import { cell } from 'cellway'
import type { Album } from '../table'
import { Artwork } from './artwork'
import styles from './cover.module.css'

export const AlbumCover = cell('album/cover', {
  show: ({ model }: { model: Pick<Album, 'title' | 'cover'> }) => {
    if (!model.cover) return <Artwork className={styles.cover} seed={model.title} />
    const { thumb, large } = model.cover.versions
    return (
      <img
        className={styles.cover}
        src={thumb.url}
        srcSet={`${thumb.url} ${thumb.width}w, ${large.url} ${large.width}w`}
        sizes="15rem"
        width={thumb.width}
        height={thumb.height}
        loading="lazy"
        alt=""
      />
    )
  },
})
