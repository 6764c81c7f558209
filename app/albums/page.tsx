import { page } from 'cellway/next'
import { AlbumList } from '@/concepts/album/cells/list'
import { ListAlbums } from '@/concepts/album/operations/list'

export const metadata = { title: 'Albums' }

export default page(ListAlbums, ({ model }) => <AlbumList model={model} />)
