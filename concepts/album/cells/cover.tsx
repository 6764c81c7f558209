import { cell } from 'cellway'
import type { Album } from '../table'
import { Artwork } from './artwork'
import styles from './cover.module.css'

type Props = { model: Pick<Album, 'title' | 'cover'> }

export const AlbumCover = cell('album/cover', {
  show: ({ model }: Props) => <Artwork className={styles.cover} seed={model.title} />,
})
