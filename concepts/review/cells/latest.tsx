import { cell, type Page } from 'cellway'
import { Pagination } from 'cellway/ui'
import { ListPage } from '@/concepts/application/cells/list-page'
import type { ListedReview } from '../finder'
import { ReviewPageRepresenter } from '../representer'
import { ReviewFeed } from './feed'

export const LatestReviews = cell('review/latest', {
  show: ({ model }: { model: Page<ListedReview> }) => (
    <ListPage title="Reviews" noun="review" path="/reviews" page={model} footer={<Pagination of={model} />}>
      <ReviewFeed url={`/api/reviews?${model.query}`} initial={ReviewPageRepresenter.view(model)} />
    </ListPage>
  ),
})
