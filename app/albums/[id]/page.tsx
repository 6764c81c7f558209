import { Live } from 'cellway/client'
import { page } from 'cellway/next'
import { AlbumPage } from '@/concepts/album/cells/page'
import { ShowAlbum } from '@/concepts/album/operations/show'
import { ReviewList } from '@/concepts/review/cells/list'
import { loadReviews } from '@/concepts/review/live'

const Page = page(ShowAlbum, ({ model }) => (
  <AlbumPage
    model={model}
    reviews={
      <Live load={loadReviews.bind(null, model.id)} every={15}>
        <ReviewList albumId={model.id} />
      </Live>
    }
  />
))

export const generateMetadata = Page.metadata(({ model }) => ({ title: model.title }))
export default Page
