import { afterCommit, expire, Model, operation, Policy } from 'cellway'
import { albumPolicy } from '../policy'

export const DeleteAlbum = operation('album/delete')
  .step(Model.find(({ albums }) => albums))
  .step(Policy(albumPolicy, 'delete'))
  .step(Model.delete())
  .pass('expire', ({ model }) => expire(`album:${model.id}`, `artist:${model.artistId}`))
  .pass('cover', ({ covers, model: { cover } }) => afterCommit(() => cover && covers.delete(cover)))
