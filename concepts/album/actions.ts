'use server'

import '@/concepts/application/setup'
import { action } from 'cellway/next'
import { CreateAlbum } from './operations/create'
import { DeleteAlbum } from './operations/delete'
import { UpdateAlbum } from './operations/update'

export const createAlbum = action(CreateAlbum, { redirect: ({ model }) => `/albums/${model.id}` })

export const updateAlbum = action(UpdateAlbum, {
  bound: ['id'],
  redirect: ({ model }) => `/albums/${model.id}`,
})

export const deleteAlbum = action(DeleteAlbum, { bound: ['id'], redirect: '/albums' })
