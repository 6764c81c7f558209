'use server'

import '@/concepts/application/setup'
import { action } from 'cellway/next'
import { CreateArtist } from './operations/create'

export const createArtist = action(CreateArtist, { redirect: ({ model }) => `/artists/${model.id}` })

/** For the dialog in the album's form, which stays where it is. */
export const addArtist = action(CreateArtist, { flash: false, data: ({ model }) => ({ id: model.id }) })
