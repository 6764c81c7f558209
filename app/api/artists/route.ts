import { pageOf } from 'cellway'
import { serve } from '@/concepts/application/api'
import { ListArtists } from '@/concepts/artist/operations/list'
import { ArtistRepresenter } from '@/concepts/artist/representer'

export const GET = serve(ListArtists, { render: pageOf(ArtistRepresenter) })
