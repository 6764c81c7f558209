import { page } from 'cellway/next'
import { ReviewFeed } from '@/concepts/review/cells/feed'
import { ListReviews } from '@/concepts/review/operations/list'
import { ReviewPageRepresenter } from '@/concepts/review/representer'

export const metadata = { title: 'Reviews' }

export default page(ListReviews, ({ model }) => (
  <ReviewFeed query={model.query} initial={ReviewPageRepresenter.view(model)} />
))
