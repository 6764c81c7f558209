import { Model, operation, Policy } from 'cellway'
import { albumPolicy } from '../policy'

export const DeleteAlbum = operation('album/delete')
  .step(Model.find(({ albums }) => albums))
  .step(Policy(albumPolicy, 'delete'))
  .step(Model.delete())
