import type { Context } from 'cellway'
import { WITH_ALBUM } from './finder'
import type { Review } from './table'

/** A review with everything that its representer shows. */
export async function reviewInDetail({ model, reviews }: Context & { model: Review }) {
  const [listed] = await reviews.load([model], WITH_ALBUM)
  return { albumTitle: '', ...model, ...listed }
}
