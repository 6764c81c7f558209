import { page } from 'cellway/next'
import { createArtist } from '@/concepts/artist/actions'
import { ArtistForm } from '@/concepts/artist/cells/form'
import { NewArtist } from '@/concepts/artist/operations/create'

export const metadata = { title: 'Add an artist' }

export default page(NewArtist, () => <ArtistForm action={createArtist} />)
