import { Model, operation } from 'cellway'
import { ReviewFinder, WITH_ALBUM } from '../finder'

export const ListReviews = operation<{ params?: URLSearchParams }>('review/list').step(
  'find',
  async ({ reviews, params }) => ({ model: await ReviewFinder.find(reviews.with(WITH_ALBUM), params) }),
)

export const ListAlbumReviews = operation<{ params?: URLSearchParams }>('review/list-of-album')
  .step(Model.find(({ albums }) => albums))
  .step('find', async ({ reviews, params, model: album }) => ({
    model: await ReviewFinder.find(reviews.with(WITH_ALBUM), params, { where: { albumId: album.id } }),
  }))
