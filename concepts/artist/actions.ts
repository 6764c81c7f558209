'use server'

import '@/concepts/application/setup'
import { action } from 'cellway/next'
import { CreateArtist } from './operations/create'

export const createArtist = action(CreateArtist, { redirect: ({ model }) => `/artists/${model.id}` })
