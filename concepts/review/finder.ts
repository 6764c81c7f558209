import { finder } from 'cellway'
import type { Review } from './table'

export type ListedReview = Review & { albumTitle: string }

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
