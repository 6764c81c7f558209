import { Live } from 'cellway/client'
import { page } from 'cellway/next'
import { deleteAlbum } from '@/concepts/album/actions'
import { DeleteAlbumButton } from '@/concepts/album/cells/delete-button'
import { AlbumPage } from '@/concepts/album/cells/page'
import { ShowAlbum } from '@/concepts/album/operations/show'
import { createReview } from '@/concepts/review/actions'
import { ReviewForm } from '@/concepts/review/cells/form'
import { ReviewList } from '@/concepts/review/cells/list'
import { loadReviews } from '@/concepts/review/live'

const Page = page(ShowAlbum, ({ model }) => (
  <AlbumPage
    model={model}
    deleteButton={<DeleteAlbumButton model={model} action={deleteAlbum.bind(null, model.id)} />}
    reviewForm={<ReviewForm action={createReview.bind(null, model.id)} />}
    reviews={
      <Live load={loadReviews.bind(null, model.id)} refreshInterval={15_000}>
        <ReviewList albumId={model.id} />
      </Live>
    }
  />
))

export const generateMetadata = Page.metadata(({ model }) => ({ title: model.title }))
export default Page
