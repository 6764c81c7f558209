import { page } from 'cellway/next'
import { createProduct } from '@/concepts/product/actions'
import { ProductForm } from '@/concepts/product/form'
import { NewProduct } from '@/concepts/product/operations'

export const instant = false

export default page(NewProduct, ({ model }) => <ProductForm model={model} action={createProduct} />)
