import { Model, operation } from 'cellway'
import { ReviewFinder } from '../finder'

export const ListReviews = operation<{ params?: URLSearchParams }>('review/list').step(
  'find',
  async ({ listings, params }) => ({ model: await ReviewFinder.find(await listings.reviews(), params) }),
)

export const ListAlbumReviews = operation<{ params?: URLSearchParams }>('review/list-of-album')
  .step(Model.find(({ albums }) => albums))
  .step('find', async ({ listings, params, model: album }) => ({
    model: await ReviewFinder.find(await listings.reviews(), params, { where: { albumId: album.id } }),
  }))
