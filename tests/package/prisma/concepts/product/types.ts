// Nothing calls this: the build checks its types.
import { prismaDatabase, prismaRepositories, prismaSchema } from 'cellway/prisma'
import { type Prisma, PrismaClient, type Product as Generated } from '@/prisma/client/client'
import { adapter, database, prisma, products, variants } from './storage'

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false
const same =
  <Expected>() =>
  <Actual>(value: Actual, _verdict: Same<Actual, Expected>) =>
    value

export async function types() {
  const product = await products.insert({ name: 'Mug', price: '9.50', variants: [{ label: 'Blue' }] })
  same<Prisma.ProductGetPayload<{ include: { variants: true } }> & { tagList: string[] }>()(product, true)
  const [variant] = await variants.with({ product: true, price: 'product.price' }).where()
  same<Generated>()(variant.product, true)
  same<Prisma.Decimal>()(variant.price, true)
  same<Generated[]>()(await database.connection().product.findMany(), true)

  const discreet = new PrismaClient({ adapter, omit: { product: { name: true } } })
  const hidden = prismaRepositories(prismaDatabase(discreet), prismaSchema(discreet)).product
  same<string | undefined>()((await hidden.insert({ name: 'Mug' })).name, true)

  const extended = prisma.$extends({ model: { tag: { answer: () => 42 } } })
  const { tag } = prismaRepositories(prismaDatabase(extended), prismaSchema(extended))
  same<{ id: number; name: string; count: number }[]>()(
    await tag.with({ count: { count: 'products' } }).where(),
    true,
  )

  // @ts-expect-error a product has no such field
  await products.insert({ title: 'Mug' })
  // @ts-expect-error a tag has no such field
  await products.where({ tags: { label: 'sale' } })
  // @ts-expect-error a product has no such relation
  prismaSchema(prisma, { product: { children: { sizes: {} } } })
  // @ts-expect-error the client has no such model
  prismaSchema(prisma, { products: {} })
  // @ts-expect-error it is no client
  prismaDatabase(PrismaClient)
}
