import { page } from 'cellway/next'
import type { Metadata } from 'next'
import { createAlbum } from '@/concepts/album/actions'
import { GuidedAlbumForm } from '@/concepts/album/cells/guided-form'
import { NewAlbum } from '@/concepts/album/operations/create'
import { addArtist } from '@/concepts/artist/actions'

export const metadata: Metadata = { title: 'New album' }

export default page(NewAlbum, () => <GuidedAlbumForm action={createAlbum} addArtist={addArtist} />)
