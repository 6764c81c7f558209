import type { Context } from 'cellway'
import type { Review } from './table'

/** A review with everything that its representer shows. */
export async function reviewInDetail({ model, albums }: Context & { model: Review }) {
  const album = await albums.find(model.albumId)
  return { ...model, albumTitle: album?.title ?? '' }
}
