import { operation } from 'cellway'
import { ArtistFinder } from '../finder'

export const ListArtists = operation<{ params?: URLSearchParams }>('artist/list').step(
  'find',
  async ({ listings, params }) => ({ model: await ArtistFinder.find(await listings.artists(), params) }),
)
