import { listOf, representer } from 'cellway'
import type { Viewer } from '@/concepts/account/policy'
import { ArtistRepresenter } from '@/concepts/artist/representer'
import type { ListedAlbum } from './finder'
import { albumPolicy } from './policy'
import type { Track } from './table'

const TrackRepresenter = representer<Track>('track')
  // A write names a stored track by its id, and leaves the id out for a new one.
  .property('id', 'integer', { xml: { attribute: true } })
  .property('name', 'string')
  .property('composer', 'string', { nullable: true })
  .property('genre', 'string', { nullable: true })
  .property('seconds', 'integer')

export const ListedAlbumRepresenter = representer<ListedAlbum, { viewer: Viewer }>('album')
  .property('id', 'integer', { readOnly: true, xml: { attribute: true } })
  .property('title', 'string')
  .property('year', 'integer', { nullable: true })
  .property('genres', listOf('string'), { readOnly: true, flow: true, xml: { item: 'genre' } })
  .property('coverUrl', 'string', { get: ({ cover }) => cover?.versions.large.url, readOnly: true })
  .property('artistId', 'integer')
  .property('artist', ArtistRepresenter, {
    get: ({ artistId, artist }) => ({ id: artistId, name: artist }),
    readOnly: true,
    embedded: true,
    foreignKey: 'artistId',
  })
  .property('createdAt', 'date', { readOnly: true })
  .property('updatedAt', 'date', { readOnly: true })
  .link('self', ({ id }) => `/api/albums/${id}`)
  .link('artist', ({ artistId }) => `/api/artists/${artistId}`)
  .link('reviews', ({ id }) => `/api/albums/${id}/reviews`)

export const AlbumRepresenter = ListedAlbumRepresenter.for<ListedAlbum & { tracks: Track[] }>()
  .property('version', 'integer')
  .property('tracks', listOf(TrackRepresenter))
  .link('edit', ({ id }, { viewer }) => albumPolicy.update({ viewer }) && `/api/albums/${id}`)
