import { cell } from 'cellway'
import { counted } from '@/concepts/application/words'
import type { Average } from '../rating'
import styles from './rating.module.css'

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

export function Stars({ count }: { count: number }) {
  const whole = Math.round(count)
  return (
    <span className={styles.stars} role="img" aria-label={`${whole} out of 5 stars`}>
      {'★'.repeat(whole).padEnd(5, '☆')}
    </span>
  )
}
