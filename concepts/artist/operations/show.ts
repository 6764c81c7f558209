import { Model, operation } from 'cellway'

export const ShowArtist = operation('artist/show').step(Model.find(({ artists }) => artists))
