import { methods } from 'cellway/next'
import { serve } from '@/concepts/application/api'
import { reviewInDetail } from '@/concepts/review/detail'
import { ShowReview } from '@/concepts/review/operations/show'
import { ReviewRepresenter } from '@/concepts/review/representer'

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: serve(ShowReview, { render: ReviewRepresenter, value: reviewInDetail }),
})
