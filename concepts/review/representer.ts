import { pageOf, representer } from 'cellway'
import type { ListedReview } from './finder'

const ReviewedAlbum = representer<{ id: number; title: string }>('album')
  .property('id', 'integer', { xml: { attribute: true } })
  .property('title', 'string')
  .link('self', ({ id }) => `/api/albums/${id}`)

export const ReviewRepresenter = representer<ListedReview>('review')
  .property('id', 'integer', { readOnly: true, xml: { attribute: true } })
  .property('author', 'string')
  .property('rating', 'integer')
  .property('body', 'string')
  .property('createdAt', 'date', { readOnly: true })
  .property('album', ReviewedAlbum, {
    get: ({ albumId, albumTitle }) => ({ id: albumId, title: albumTitle }),
    readOnly: true,
    embedded: true,
  })
  .link('self', ({ id }) => `/api/reviews/${id}`)
  .link('album', ({ albumId }) => `/api/albums/${albumId}`)

export const ReviewPageRepresenter = pageOf(ReviewRepresenter)
