'use server'

import { Contract, contract, endWith, expire, failWith, operation } from 'cellway'
import { action } from 'cellway/next'
import { cookies } from 'next/headers'
import { z } from 'zod'
import { songsOf } from './songs'

const Find = operation('song')
  .step('visitor', async () => {
    const refusal = (await cookies()).get('refusal')?.value
    return !refusal || endWith(refusal)
  })
  .step('model', ({ list, id }) => ({ model: songsOf(list).find((song) => song.id === id) }))

const Like = Find.derive('song/like')
  .step(Contract.build(() => contract({ by: z.int().max(5) }).build()))
  .step(Contract.validate())
  .step('open', ({ model }) => !model.locked || failWith({ errors: { '': ['This song is locked.'] } }))
  .pass('count', ({ model, contract }) => void (model.likes += contract.values.by))
  .pass('expire', ({ list }) => expire(list))

const bound = ['list', 'id']
const data = ({ model }) => ({ likes: model.likes, note: 'ü; "a"=b' })

export const like = action(Like, { bound, data })
export const likeAndLeave = action(Like, { bound, data, redirect: '/saved?json=1' })
export const archive = action(Find, { bound, flash: 'Archived' })
