import { methods } from 'cellway/next'
import { serve } from '@/concepts/application/api'
import { ShowArtist } from '@/concepts/artist/operations/show'
import { ArtistRepresenter } from '@/concepts/artist/representer'

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({
  GET: serve(ShowArtist, { render: ArtistRepresenter }),
})
