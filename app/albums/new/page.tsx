import { page } from 'cellway/next'
import type { Metadata } from 'next'
import { createAlbum } from '@/concepts/album/actions'
import { AlbumForm } from '@/concepts/album/cells/form'
import { NewAlbum } from '@/concepts/album/operations/create'
import { addArtist } from '@/concepts/artist/actions'

export const metadata: Metadata = { title: 'New album' }

export default page(NewAlbum, () => <AlbumForm action={createAlbum} addArtist={addArtist} />)
