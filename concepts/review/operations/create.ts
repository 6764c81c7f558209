import { Contract, expire, Model, operation } from 'cellway'
import { limits } from '@/concepts/application/limits'
import { RateLimit } from '@/concepts/application/rate-limit'
import { ReviewContract } from '../contract'

/** Open to guests. `id` is the album's. */
export const CreateReview = operation('review/create')
  .step(
    'album',
    Model.find(({ albums }) => albums),
  )
  .step(
    Model.build(
      ({ reviews }) => reviews,
      ({ model }) => ({ albumId: model.id }),
    ),
  )
  .step(Contract.build(ReviewContract))
  .step(Contract.validate())
  .step(RateLimit(limits.guestReviews))
  .step(Contract.persist())
  .pass('expire', ({ model }) => expire(`album:${model.albumId}`))
