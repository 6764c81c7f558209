import { Contract, endWith, Model, operation, Policy } from 'cellway'
import { isSignedIn } from '@/concepts/account/policy'
import { ArtistContract } from '../contract'

export const NewArtist = operation('artist/new')
  .step(Policy(isSignedIn))
  .step(Model.build(({ artists }) => artists))
  .step(Contract.build(ArtistContract))

export const CreateArtist = NewArtist.derive('artist/create')
  .step(Contract.validate())
  .step(Contract.persist())

/** For the seed, which nobody is logged in to and which may meet an artist again. */
export const ImportArtist = CreateArtist.derive('artist/import')
  .delete('policy')
  .insert({ after: 'contract.validate' }, 'existing', async ({ artists, contract }) => {
    const model = await artists.findBy(contract.values)
    return !model || endWith('exists', { model })
  })
