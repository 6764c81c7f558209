import { cell } from 'cellway'
import { Rating } from '@/concepts/review/cells/rating'

/** Cached by itself, so that the ratings on a page are read in one query, whichever kinds of card hold them. */
export const AlbumRating = cell('album/rating', {
  loadAll: (items: { albumId: number }[], { listings }) =>
    listings.ratings(items.map(({ albumId }) => albumId)),
  cache: { tags: ({ albumId }) => [`album:${albumId}`] },
  show: (_props, { data }) => <Rating model={data} />,
  views: { short: (_props, { data }) => <Rating model={data} view="short" /> },
})
