import { Contract, Model, operation, Policy } from 'cellway'
import { isSignedIn } from '@/concepts/account/policy'
import { FavouriteContract } from '../contract'

/** `id` is the album's. No cached cell shows a favourite, so there is nothing to expire. */
export const SetFavourite = operation('favourite/set')
  .step(Policy(isSignedIn))
  .step(Model.find(({ albums }) => albums))
  .step(Contract.build(FavouriteContract))
  .step(Contract.validate())
  .step('save', async ({ favourites, viewer, model, contract }) => {
    const pair = { accountId: viewer.id, albumId: model.id }
    await (contract.values.favourite ? favourites.findOrCreate(pair) : favourites.deleteWhere(pair))
  })
