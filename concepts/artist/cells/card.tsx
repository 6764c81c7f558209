import { cell } from 'cellway'
import { counted } from '@/concepts/application/words'
import type { Artist } from '../table'
import styles from './card.module.css'

type Props = { model: Artist }

export const ArtistCard = cell('artist/card', {
  loadAll: async (cards: Props[], { albums }) => {
    const found = await albums.where({ artistId: cards.map(({ model }) => model.id) })
    return cards.map(({ model }) => found.filter(({ artistId }) => artistId === model.id))
  },
  helpers: ({ model }) => ({ initial: /[\p{L}\p{N}]/u.exec(model.name)?.[0].toUpperCase() }),
  cache: {
    tags: ({ model }, _context, albums) => [`artist:${model.id}`, ...albums.map(({ id }) => `album:${id}`)],
    // A seed run in another process cannot expire this one's entries.
    ttl: 60,
    staleWhileRevalidate: 3600,
  },
  show: ({ model }, { data: albums, helpers }) => (
    <a className={styles.card} href={`/artists/${model.id}`}>
      <span className={styles.initial} aria-hidden="true">
        {helpers.initial}
      </span>
      <span className={styles.name}>{model.name}</span>{' '}
      <span className={styles.count}>
        {albums.length > 0 ? counted(albums.length, 'album') : 'No albums'}
      </span>
    </a>
  ),
})
