import { cell } from 'cellway'
import type { ReactNode } from 'react'
import { albumPolicy } from '../policy'
import type { Album } from '../table'
import styles from './controls.module.css'

type Props = { model: Pick<Album, 'id' | 'creatorId'>; deleteButton?: ReactNode }

/** These differ by viewer, so they stay live inside the cached album page. */
export const AlbumControls = cell('album/controls', {
  cache: false,
  show: ({ model, deleteButton }: Props, { context: { viewer } }) => (
    <div className={styles.controls}>
      <a className="button quiet" href={`/albums/${model.id}/edit`}>
        Edit album
      </a>
      {albumPolicy.delete({ viewer, model }) && deleteButton}
    </div>
  ),
  if: (_props, { viewer }) => albumPolicy.update({ viewer }),
})
