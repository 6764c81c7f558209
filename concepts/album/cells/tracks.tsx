import { cell } from 'cellway'
import { Notice } from '@/concepts/application/cells/notice'
import { Section } from '@/concepts/application/cells/section'
import { clockTime, counted } from '@/concepts/application/words'
import type { Track } from '../table'
import styles from './tracks.module.css'

const TrackRow = cell('album/track', {
  show: ({ model, number }: { model: Track; number: number }) => (
    <tr>
      <td className={styles.number}>{number}</td>
      <th scope="row">
        {model.name}
        {model.composer && <small>{model.composer}</small>}
      </th>
      <td className={styles.length}>{clockTime(model.seconds)}</td>
    </tr>
  ),
  variants: {
    // Composers' names can run to five lines on a phone.
    phone: { show: ({ model }, { parent }) => parent({ model: { ...model, composer: null } }) },
  },
})

export const TrackList = cell('album/tracks', {
  helpers: ({ tracks }: { tracks: readonly Track[] }) => ({
    summary: `${counted(tracks.length, 'track')}, ${clockTime(tracks.reduce((sum, { seconds }) => sum + seconds, 0))}`,
  }),
  show: ({ tracks }, { helpers }) => (
    <Section title="Tracks" note={tracks.length > 0 && helpers.summary}>
      {tracks.length === 0 ? (
        <Notice>No tracks yet.</Notice>
      ) : (
        <table className={styles.table}>
          <thead className="visually-hidden">
            <tr>
              <th scope="col">Number</th>
              <th scope="col">Track</th>
              <th scope="col">Length</th>
            </tr>
          </thead>
          <TrackRow.Collection of={tracks} as="tbody" props={(_, { index }) => ({ number: index + 1 })} />
        </table>
      )}
    </Section>
  ),
})
