import { contract, field } from 'cellway'
import { z } from 'zod'

export const ReviewContract = contract({
  author: field(z.string().max(80), { label: 'Your name' }),
  rating: field(z.int().min(1).max(5), { control: 'radio' }),
  body: field(z.string().max(2000), { label: 'Review' }),
})
