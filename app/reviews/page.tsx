import { page } from 'cellway/next'
import { LatestReviews } from '@/concepts/review/cells/latest'
import { ListReviews } from '@/concepts/review/operations/list'

export const metadata = { title: 'Reviews' }

export default page(ListReviews, ({ model }) => <LatestReviews model={model} />)
