import { finder, type RowOf } from 'cellway'
import type { schema } from '@/concepts/application/schema'

export const WITH_ALBUM = { albumTitle: 'album.title' } as const

export type ListedReview = RowOf<typeof schema, 'reviews', typeof WITH_ALBUM>

export const ReviewFinder = finder({
  fields: { id: 'number', albumId: 'number', author: 'string', rating: 'number', createdAt: 'date' },
  filters: {
    albumId: { equals: 'albumId' },
    author: { contains: 'author' },
    minRating: { atLeast: 'rating' },
  },
  sorts: ['createdAt', 'rating'],
  defaultSort: ['-createdAt'],
})
