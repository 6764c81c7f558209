import { methods } from 'cellway/next'
import { albumInDetail } from '@/concepts/album/detail'
import { DeleteAlbum } from '@/concepts/album/operations/delete'
import { ShowAlbum } from '@/concepts/album/operations/show'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { AlbumRepresenter } from '@/concepts/album/representer'
import { serve, serveMembers } from '@/concepts/application/api'

const update = serveMembers(UpdateAlbum, {
  parse: AlbumRepresenter,
  render: AlbumRepresenter,
  value: albumInDetail,
})

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: serve(ShowAlbum, { render: AlbumRepresenter, value: albumInDetail }),
  PATCH: update,
  PUT: update,
  DELETE: serveMembers(DeleteAlbum),
})
