import { albumInDetail } from '@/concepts/album/detail'
import { DeleteAlbum } from '@/concepts/album/operations/delete'
import { ShowAlbum } from '@/concepts/album/operations/show'
import { UpdateAlbum } from '@/concepts/album/operations/update'
import { AlbumRepresenter } from '@/concepts/album/representer'
import { serve, serveMembers } from '@/concepts/application/api'

export const GET = serve(ShowAlbum, { render: AlbumRepresenter, value: albumInDetail })

export const PATCH = serveMembers(UpdateAlbum, {
  parse: AlbumRepresenter,
  render: AlbumRepresenter,
  value: albumInDetail,
})

export const PUT = PATCH

export const DELETE = serveMembers(DeleteAlbum)
