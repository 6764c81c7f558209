import { Contract, expire, Model, operation, Policy, Transaction, Upload } from 'cellway'
import { AlbumContract } from '../contract'
import { albumPolicy } from '../policy'

/** What the empty form needs. */
export const NewAlbum = operation('album/new')
  .step(Policy(albumPolicy.create))
  .step(
    Model.build(
      ({ albums }) => albums,
      ({ viewer }) => ({ creatorId: viewer.id }),
    ),
  )
  .step(Contract.build(AlbumContract))

export const CreateAlbum = NewAlbum.derive('album/create')
  .step(Contract.validate())
  .step(Upload(Transaction(Contract.persist()), { field: 'cover', to: ({ covers }) => covers }))
  .pass('expire', ({ model }) => expire(`album:${model.id}`, `artist:${model.artistId}`))
