import { cell } from 'cellway'
import { isVariousArtists } from '@/concepts/artist/various'
import type { Artist } from '@/concepts/artist/table'
import { Rating } from '@/concepts/review/cells/rating'
import { ratingOf } from '@/concepts/review/rating'
import type { Album } from '../table'
import styles from './card.module.css'
import { AlbumCover } from './cover'

export type AlbumRow = Omit<Album, 'tracks'>

type Props = { model: AlbumRow; artist: Artist }

const Card = cell('album/plain-card', {
  loadAll: async (cards: Props[], { reviews }) => {
    const found = await reviews.where({ albumId: cards.map(({ model }) => model.id) })
    return cards.map(({ model }) => ({
      rating: ratingOf(found.filter(({ albumId }) => albumId === model.id)),
    }))
  },
  helpers: ({ model, artist }) => ({ byline: [artist.name, model.year].filter(Boolean).join(' · ') }),
  cache: {
    key: ({ model }) => model.id,
    version: ({ model }) => model.updatedAt,
    tags: ({ model }) => [`album:${model.id}`],
  },
  show: ({ model }, { data, helpers }) => (
    <article className={styles.card}>
      <AlbumCover model={model} />
      <a className={styles.title} href={`/albums/${model.id}`}>
        {model.title}
      </a>
      <p className={styles.byline}>{helpers.byline}</p>
      <Rating model={data.rating} view="short" />
    </article>
  ),
})

export const CompilationCard = Card.extend('album/compilation-card', {
  show: (_props, { parent }) => (
    <div className={styles.compilation}>
      {parent()}
      <span className={styles.badge}>Compilation</span>
    </div>
  ),
})

export const AlbumCard = Card.extend('album/card', {
  builds: ({ artist }) => isVariousArtists(artist) && CompilationCard,
})
