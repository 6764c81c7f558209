import { pageOf } from 'cellway'
import { methods } from 'cellway/next'
import { albumInDetail } from '@/concepts/album/detail'
import { CreateAlbum } from '@/concepts/album/operations/create'
import { ListAlbums } from '@/concepts/album/operations/list'
import { AlbumRepresenter, ListedAlbumRepresenter } from '@/concepts/album/representer'
import { serve, serveMembers } from '@/concepts/application/api'

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: serve(ListAlbums, { render: pageOf(ListedAlbumRepresenter) }),
  POST: serveMembers(CreateAlbum, {
    parse: AlbumRepresenter,
    render: AlbumRepresenter,
    value: albumInDetail,
    location: ({ model }) => `/api/albums/${model.id}`,
  }),
})
