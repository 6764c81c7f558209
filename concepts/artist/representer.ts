import { representer } from 'cellway'
import type { Artist } from './table'

export const ArtistRepresenter = representer<Artist>('artist')
  .property('id', 'integer', { readOnly: true, xml: { attribute: true } })
  .property('name', 'string')
  .link('self', ({ id }) => `/api/artists/${id}`)
  .link('albums', ({ id }) => `/api/albums?artistId=${id}`)
