import { page } from 'cellway/next'
import { AlbumPage } from '@/concepts/album/cells/page'
import { ShowAlbum } from '@/concepts/album/operations/show'
import { ReviewList } from '@/concepts/review/cells/list'

const Page = page(ShowAlbum, ({ model }) => (
  <AlbumPage model={model} reviews={<ReviewList albumId={model.id} />} />
))

export const generateMetadata = Page.metadata(({ model }) => ({ title: model.title }))
export default Page
