import type { Context } from 'cellway'
import { LISTED } from './finder'
import type { Album } from './table'

/** An album with everything that its representer shows. */
export async function albumInDetail({ model, albums }: Context & { model: Album }) {
  const [listed] = await albums.load([model], LISTED)
  return { artist: '', genres: [], ...model, ...listed }
}
