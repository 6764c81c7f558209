import { page } from 'cellway/next'
import { ArtistList } from '@/concepts/artist/cells/list'
import { loadArtists } from '@/concepts/artist/live'
import { ListArtists } from '@/concepts/artist/operations/list'

export const metadata = { title: 'Artists' }

export default page(ListArtists, ({ model }) => <ArtistList model={model} loadMore={loadArtists} />)
