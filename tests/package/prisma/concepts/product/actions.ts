'use server'

import { action } from 'cellway/next'
import { CreateProduct, UpdateProduct } from './operations'
import { database } from './storage'

const input = () => ({ database })

export const createProduct = action(CreateProduct, { input, redirect: '/products' })

export const updateProduct = action(UpdateProduct, { input, bound: ['id'], redirect: '/products' })
