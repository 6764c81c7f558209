import { prismaDatabase, prismaRepositories, prismaSchema } from 'cellway/prisma'
// Generated from the page's own schema, before its examples are compiled.
import type * as generated from '../../../.scratch/prisma/docs/client'

export type PrismaClient = generated.PrismaClient
export declare const prisma: PrismaClient
export declare const text: string

export const options = {
  product: { children: { variants: { position: 'position' } }, with: { tagList: 'tags.name' } },
} as const
export const database = prismaDatabase(prisma)
export const { product: products } = prismaRepositories(database, prismaSchema(prisma, options))
