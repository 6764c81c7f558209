import { operation } from 'cellway'
import { ArtistFinder } from '../finder'

export const ListArtists = operation<{ params?: URLSearchParams }>('artist/list').step(
  'find',
  async ({ artists, params }) => ({ model: await ArtistFinder.find(artists, params) }),
)
