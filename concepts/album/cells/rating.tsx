import { cell } from 'cellway'
import { Rating } from '@/concepts/review/cells/rating'

/** Cached by itself, so that the ratings on a page are read in one query, whichever kinds of card hold them. */
export const AlbumRating = cell('album/rating', {
  async loadAll(items: { albumId: number }[], { albums }) {
    const rated = await albums.load(
      items.map(({ albumId }) => ({ id: albumId })),
      { stars: { average: 'reviews.rating' }, count: { count: 'reviews' } },
    )
    return rated.map(({ stars, count }) => ({ stars: stars ?? 0, count }))
  },
  cache: { tags: ({ albumId }) => [`album:${albumId}`] },
  show: (_props, { data }) => <Rating model={data} />,
  views: { short: (_props, { data }) => <Rating model={data} view="short" /> },
})
