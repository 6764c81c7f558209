import type { Decimal } from '@prisma/client/runtime/client'

type Product = { id: number; name: string; price: Decimal }

/** What the story needs of the type that `prisma generate` writes. An app imports its own client's. */
export interface PrismaClient {
  $transaction: never
  $queryRawUnsafe: never
  product: {
    [key: symbol]: { types: { payload: { name: 'Product'; scalars: Product; objects: object } } }
    fields: Product
    findFirstOrThrow(): Promise<Product>
  }
}
