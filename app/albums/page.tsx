import { page } from 'cellway/next'
import { AlbumList } from '@/concepts/album/cells/list'
import { ListAlbums } from '@/concepts/album/operations/list'
import { setFavourite } from '@/concepts/favourite/actions'

export const metadata = { title: 'Albums' }

export default page(ListAlbums, ({ model, viewer }) => (
  <AlbumList model={model} setFavourite={viewer && setFavourite} />
))
