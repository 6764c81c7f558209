import { cell } from 'cellway'
import { counted } from '@/concepts/application/words'
import type { Album } from '../table'
import { AlbumCover } from './cover'

const style = { display: 'grid', gridTemplateColumns: '4rem 1fr', alignItems: 'center', gap: '0.75rem' }

/** A snippet for another site to show, so it brings its styles inline. */
export const AlbumEmbed = cell('album/embed', {
  load: ({ model }: { model: Album }, { artists }) => artists.find(model.artistId),
  show: ({ model }, { data: artist }) => (
    <div style={style}>
      <AlbumCover model={model} />
      <p>
        <a href={`/albums/${model.id}`} target="_top">
          {model.title}
        </a>
        <br />
        {artist.name}, {counted(model.tracks.length, 'track')}
      </p>
    </div>
  ),
})
