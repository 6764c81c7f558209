import { PrismaPg } from '@prisma/adapter-pg'
import type { ModelOf, RowOf } from 'cellway'
import { prismaDatabase, prismaRepositories, prismaSchema } from 'cellway/prisma'
import { PrismaClient } from '@/prisma/client/client'

export const adapter = new PrismaPg({ connectionString: process.env.PRODUCTS_URL })
export const prisma = new PrismaClient({ adapter })

export const schema = prismaSchema(prisma, {
  product: {
    lock: 'version',
    children: { variants: { position: 'position' } },
    with: { tagList: 'tags.name' },
  },
})
export const database = prismaDatabase(prisma)
export const { product: products, variant: variants } = prismaRepositories(database, schema)

export type Product = ModelOf<typeof schema, 'product'>
export type ListedProduct = RowOf<typeof schema, 'product'>
