import type { Review } from './table'

export interface Average {
  stars: number
  count: number
}

export function ratingOf(reviews: readonly Pick<Review, 'rating'>[]): Average {
  const sum = reviews.reduce((total, { rating }) => total + rating, 0)
  return { stars: reviews.length > 0 ? sum / reviews.length : 0, count: reviews.length }
}
