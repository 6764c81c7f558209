import { cell, slot } from 'cellway'
import { Section } from '@/concepts/application/cells/section'
import { isVariousArtists } from '@/concepts/artist/various'
import type { Album } from '../table'
import { AlbumControls } from './controls'
import { AlbumCover } from './cover'
import styles from './page.module.css'
import { AlbumRating } from './rating'
import { TrackList } from './tracks'

export const AlbumPage = cell('album/page', {
  load: ({ model }: { model: Album }, { artists }) => artists.find(model.artistId),
  helpers: ({ model }) => ({
    facts: [model.year, ...new Set(model.tracks.map(({ genre }) => genre))].filter(Boolean).join(' · '),
  }),
  slots: { deleteButton: slot.one(), reviews: slot.one(), reviewForm: slot.one() },
  cache: {
    key: ({ model }) => model.id,
    version: ({ model }) => model.updatedAt,
    tags: ({ model }) => [`album:${model.id}`, `artist:${model.artistId}`],
  },
  show: ({ model }, { data: artist, helpers, slots }) => (
    <article className={styles.page}>
      <header className={styles.header}>
        <AlbumCover model={model} />
        <div className={styles.about}>
          <p className={styles.kind}>{isVariousArtists(artist) ? 'Compilation' : 'Album'}</p>
          <h1>{model.title}</h1>
          <a className={styles.artist} href={`/artists/${artist.id}`}>
            {artist.name}
          </a>
          {helpers.facts && <p className={styles.facts}>{helpers.facts}</p>}
          <AlbumRating albumId={model.id} />
          <AlbumControls
            model={{ id: model.id, creatorId: model.creatorId }}
            deleteButton={slots.deleteButton}
          />
        </div>
      </header>
      <TrackList tracks={model.tracks} />
      <div id="reviews" className={styles.opinions}>
        <Section title="Reviews">{slots.reviews}</Section>
        {slots.reviewForm && <Section title="Write a review">{slots.reviewForm}</Section>}
      </div>
    </article>
  ),
})
