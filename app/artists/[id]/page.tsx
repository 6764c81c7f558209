import { page } from 'cellway/next'
import { ArtistPage } from '@/concepts/artist/cells/page'
import { ShowArtist } from '@/concepts/artist/operations/show'

const Page = page(ShowArtist, ({ model }) => <ArtistPage model={model} />)

export const generateMetadata = Page.metadata(({ model }) => ({ title: model.name }))
export default Page
