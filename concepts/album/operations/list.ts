import { operation } from 'cellway'
import { AlbumFinder } from '../finder'

export const ListAlbums = operation<{ params?: URLSearchParams }>('album/list').step(
  'find',
  async ({ listings, params }) => ({ model: await AlbumFinder.find(await listings.albums(), params) }),
)
