import { methods } from 'cellway/next'
import { serve } from '@/concepts/application/api'
import { ListReviews } from '@/concepts/review/operations/list'
import { ReviewPageRepresenter } from '@/concepts/review/representer'

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: serve(ListReviews, { render: ReviewPageRepresenter }),
})
