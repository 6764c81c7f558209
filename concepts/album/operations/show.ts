import { Model, operation } from 'cellway'

export const ShowAlbum = operation('album/show').step(Model.find(({ albums }) => albums))
