import { Contract, endWith, expire, Model, operation } from 'cellway'
import type { Artist } from '@/concepts/artist/table'
import { AlbumContract } from '../contract'

// The form's fields, but not its rule on the title: here an album that exists is skipped, not refused.
const ImportContract = AlbumContract.pick('year', 'tracks').extend({
  title: AlbumContract.schema.shape.title,
})

export const ImportAlbum = operation<{ artist: Artist }>('album/import')
  .step(
    Model.build(
      ({ albums }) => albums,
      ({ artist }) => ({ artistId: artist.id }),
    ),
  )
  .step(Contract.build(ImportContract))
  .step(Contract.validate())
  .step('existing', async ({ albums, artist, contract }) => {
    const model = await albums.findBy({ artistId: artist.id, title: contract.values.title })
    return !model || endWith('exists', { model })
  })
  .step(Contract.persist())
  .pass('expire', ({ artist }) => expire(`artist:${artist.id}`))
