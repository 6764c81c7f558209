import { page } from 'cellway/next'
import { ArtistPage } from '@/concepts/artist/cells/page'
import { ShowArtist } from '@/concepts/artist/operations/show'
import { setFavourite } from '@/concepts/favourite/actions'

const Page = page(ShowArtist, ({ model, viewer }) => (
  <ArtistPage model={model} setFavourite={viewer && setFavourite} />
))

export const generateMetadata = Page.metadata(({ model }) => ({ title: model.name }))
export default Page
