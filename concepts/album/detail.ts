import type { Context } from 'cellway'
import { genresOf } from './finder'
import type { Album } from './table'

/** An album with everything that its representer shows. */
export async function albumInDetail({ model, artists }: Context & { model: Album }) {
  const artist = await artists.find(model.artistId)
  return { ...model, artist: artist?.name ?? '', genres: genresOf(model.tracks) }
}
