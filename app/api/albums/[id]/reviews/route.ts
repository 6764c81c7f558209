import { representerFrom } from 'cellway'
import { methods } from 'cellway/next'
import { serve } from '@/concepts/application/api'
import { ReviewContract } from '@/concepts/review/contract'
import { reviewInDetail } from '@/concepts/review/detail'
import { CreateReview } from '@/concepts/review/operations/create'
import { ListAlbumReviews } from '@/concepts/review/operations/list'
import { ReviewPageRepresenter, ReviewRepresenter } from '@/concepts/review/representer'

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: serve(ListAlbumReviews, { render: ReviewPageRepresenter }),
  POST: serve(CreateReview, {
    parse: representerFrom(ReviewContract, 'review'),
    render: ReviewRepresenter,
    value: reviewInDetail,
    location: ({ model }) => `/api/reviews/${model.id}`,
  }),
})
