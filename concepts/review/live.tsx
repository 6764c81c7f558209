'use server'

import '@/concepts/application/setup'
import { ReviewList } from './cells/list'

export async function loadReviews(albumId: number) {
  // A bound argument is user input like any other.
  return Number.isSafeInteger(albumId) ? <ReviewList albumId={albumId} /> : null
}
