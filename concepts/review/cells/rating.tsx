import { cell } from 'cellway'
import { counted } from '@/concepts/application/words'
import type { Average } from '../rating'
import styles from './rating.module.css'
import { Stars } from './stars'

export const Rating = cell('review/rating', {
  if: ({ model }: { model: Average }) => model.count > 0,
  show: ({ model }) => (
    <p className={styles.rating}>
      <Stars count={model.stars} /> {model.stars.toFixed(1)} from {counted(model.count, 'review')}
    </p>
  ),
  views: {
    short: ({ model }) => (
      <p className={styles.rating}>
        <Stars count={model.stars} /> {model.stars.toFixed(1)}
      </p>
    ),
  },
})
