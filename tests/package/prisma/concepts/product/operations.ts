import { Contract, contract, finder, Model, operation, Transaction } from 'cellway'
import { z } from 'zod'
import { products } from './storage'

export const ProductContract = contract({
  name: z.string(),
  price: z.number().positive(),
  variants: z.array(z.object({ label: z.string() })),
  tagList: z.array(z.string()),
}).lock('version')

const ProductFinder = finder({
  fields: { id: 'number', name: 'string', price: 'number', 'tags.name': 'string' },
  filters: { name: { contains: 'name' }, tag: { equals: 'tags.name' } },
  sorts: ['price'],
})

export const ListProducts = operation<{ params: URLSearchParams }>('product/list').step(
  'find',
  async ({ params }) => ({ model: await ProductFinder.find(products, params) }),
)

const withOneVariant = Model.build(products, () => ({ variants: [{}] }))

export const NewProduct = operation('product/new').step(withOneVariant)

export const EditProduct = operation('product/edit').step(Model.find(products))

export const CreateProduct = operation('product/create')
  .step(withOneVariant)
  .step(Contract.build(ProductContract))
  .step(Contract.validate())
  .step(Transaction(Contract.persist()))

export const UpdateProduct = operation('product/update')
  .step(Model.find(products))
  .step(Contract.build(ProductContract))
  .step(Contract.validate())
  .step(Transaction(Contract.persist()))
