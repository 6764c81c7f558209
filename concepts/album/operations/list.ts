import { operation, Policy } from 'cellway'
import { AlbumFinder, listedAlbums } from '../finder'
import { albumPolicy } from '../policy'

export const ListAlbums = operation<{ params?: URLSearchParams }>('album/list')
  .step(Policy(albumPolicy, 'list'))
  .step('find', async ({ albums, viewer, params }) => ({
    model: await AlbumFinder.find(listedAlbums(albums, viewer), params),
  }))
