import { page } from 'cellway/next'
import { updateAlbum } from '@/concepts/album/actions'
import { AlbumForm } from '@/concepts/album/cells/form'
import { EditAlbum } from '@/concepts/album/operations/update'
import { addArtist } from '@/concepts/artist/actions'

const Page = page(EditAlbum, ({ model }) => (
  <AlbumForm model={model} action={updateAlbum.bind(null, model.id)} addArtist={addArtist} />
))

export const generateMetadata = Page.metadata(({ model }) => ({ title: `Edit ${model.title}` }))
export default Page
