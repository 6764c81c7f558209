import { cell } from 'cellway'
import { isVariousArtists } from '@/concepts/artist/various'
import type { Artist } from '@/concepts/artist/table'
import { type FavouriteAction, FavouriteButton } from '@/concepts/favourite/cells/button'
import type { Album } from '../table'
import styles from './card.module.css'
import { AlbumCover } from './cover'
import { AlbumRating } from './rating'

export type AlbumRow = Omit<Album, 'tracks'>

type Props = {
  model: AlbumRow
  artist: Artist
  /** Given for members, who all share one cached card. Without it, the card has no live part. */
  setFavourite?: FavouriteAction
}

const Card = cell('album/plain-card', {
  helpers: ({ model, artist }: Props) => ({ byline: [artist.name, model.year].filter(Boolean).join(' · ') }),
  cache: {
    key: ({ model, setFavourite }) => [model.id, Boolean(setFavourite)],
    version: ({ model }) => model.updatedAt,
    tags: ({ model }) => [`album:${model.id}`],
  },
  show: ({ model, setFavourite }, { helpers }) => (
    <article className={styles.card}>
      <AlbumCover model={model} />
      <a className={styles.title} href={`/albums/${model.id}`}>
        {model.title}
      </a>
      <p className={styles.byline}>{helpers.byline}</p>
      <AlbumRating albumId={model.id} view="short" />
      {setFavourite && <FavouriteButton id={model.id} title={model.title} action={setFavourite} />}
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
