'use server'

import '@/concepts/application/setup'
import { action } from 'cellway/next'
import { SetFavourite } from './operations/set'

export const setFavourite = action(SetFavourite, { bound: ['id'], flash: false })
