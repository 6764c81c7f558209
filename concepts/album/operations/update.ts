import { Contract, expire, Model, operation, Policy, Transaction, Upload } from 'cellway'
import { AlbumContract } from '../contract'
import { albumPolicy } from '../policy'

/** What the filled form needs. */
export const EditAlbum = operation('album/edit')
  .step(Model.find(({ albums }) => albums))
  .step(Policy(albumPolicy, 'update'))
  .step(Contract.build(AlbumContract))

export const UpdateAlbum = EditAlbum.derive('album/update')
  .step(Contract.validate())
  .step(
    Upload(Transaction(Contract.persist()), {
      field: 'cover',
      to: ({ covers }) => covers,
      remove: 'removeCover',
    }),
  )
  // The contract still holds the album as it was, and the artist it leaves has changed too.
  .pass('expire', ({ model, contract }) =>
    expire(`album:${model.id}`, `artist:${model.artistId}`, `artist:${contract.model.artistId}`),
  )
