'use server'

import '@/concepts/application/setup'
import { action } from 'cellway/next'
import { CreateReview } from './operations/create'

export const createReview = action(CreateReview, {
  bound: ['id'],
  redirect: ({ model }) => `/albums/${model.albumId}#reviews`,
  flash: 'Thank you for your review',
})
