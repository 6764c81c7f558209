import { cell } from 'cellway'
import { counted } from '@/concepts/application/words'
import type { Artist } from '../table'
import styles from './card.module.css'

type Props = { model: Artist }

export const ArtistCard = cell('artist/card', {
  loadAll: (cards: Props[], { artists }) =>
    artists.load(
      cards.map(({ model }) => model),
      { count: { count: 'albums' } },
    ),
  helpers: ({ model }) => ({ initial: /[\p{L}\p{N}]/u.exec(model.name)?.[0].toUpperCase() }),
  cache: {
    tags: ({ model }) => [`artist:${model.id}`],
    // Without Redis, a seed in another process cannot expire this one's entries.
    ttl: 60,
    staleWhileRevalidate: 3600,
  },
  show: ({ model }, { data: { count }, helpers }) => (
    <a className={styles.card} href={`/artists/${model.id}`}>
      <span className={styles.initial} aria-hidden="true">
        {helpers.initial}
      </span>
      <span className={styles.name}>{model.name}</span>{' '}
      <span className={styles.count}>{count > 0 ? counted(count, 'album') : 'No albums'}</span>
    </a>
  ),
})
