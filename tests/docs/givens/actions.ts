import { Contract, contract, operation } from 'cellway'
import { action } from 'cellway/next'
import { z } from 'zod'

export interface Song {
  id: number
  likes: number
}

export const LikeSong = operation('song/like')
export const RateSong = operation('song/rate')
  .step(Contract.build(contract({ stars: z.int() })))
  .step(Contract.validate())
  .step('model', () => ({ model: { average: 4 } }))

export const likeSong = action(LikeSong, { bound: ['id'] })
export const rateSong = action(RateSong, { bound: ['id'], data: ({ model }) => model })

export declare function toast(text: string): void
