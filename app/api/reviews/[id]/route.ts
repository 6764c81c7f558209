import { serve } from '@/concepts/application/api'
import { reviewInDetail } from '@/concepts/review/detail'
import { ShowReview } from '@/concepts/review/operations/show'
import { ReviewRepresenter } from '@/concepts/review/representer'

export const GET = serve(ShowReview, { render: ReviewRepresenter, value: reviewInDetail })
