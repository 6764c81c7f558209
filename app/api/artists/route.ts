import { pageOf } from 'cellway'
import { methods } from 'cellway/next'
import { serve, serveMembers } from '@/concepts/application/api'
import { CreateArtist } from '@/concepts/artist/operations/create'
import { ListArtists } from '@/concepts/artist/operations/list'
import { ArtistRepresenter } from '@/concepts/artist/representer'

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: serve(ListArtists, { render: pageOf(ArtistRepresenter) }),
  POST: serveMembers(CreateArtist, {
    parse: ArtistRepresenter,
    render: ArtistRepresenter,
    location: ({ model }) => `/api/artists/${model.id}`,
  }),
})
