import { cell } from 'cellway'
import type { Review } from '../table'
import styles from './item.module.css'
import { Stars } from './stars'

export const ReviewItem = cell('review/item', {
  helpers: ({ model }: { model: Review }, { locale = 'en' }) => ({
    date: model.createdAt.toLocaleDateString(locale, { dateStyle: 'medium', timeZone: 'UTC' }),
  }),
  cache: { vary: ['locale'] },
  show: ({ model }, { helpers }) => (
    <li className={styles.review}>
      <p className={styles.heading}>
        <strong dir="auto">{model.author}</strong>
        <Stars count={model.rating} />
        <time dateTime={model.createdAt.toISOString()}>{helpers.date}</time>
      </p>
      <p className={styles.body} dir="auto">
        {model.body}
      </p>
    </li>
  ),
})
