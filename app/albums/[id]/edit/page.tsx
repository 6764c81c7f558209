import { page } from 'cellway/next'
import { updateAlbum } from '@/concepts/album/actions'
import { AlbumForm } from '@/concepts/album/cells/form'
import { EditAlbum } from '@/concepts/album/operations/update'

const Page = page(EditAlbum, ({ model }) => (
  <AlbumForm model={model} action={updateAlbum.bind(null, model.id)} />
))

export const generateMetadata = Page.metadata(({ model }) => ({ title: `Edit ${model.title}` }))
export default Page
