import { page } from 'cellway/next'
import { updateProduct } from '@/concepts/product/actions'
import { ProductForm } from '@/concepts/product/form'
import { EditProduct } from '@/concepts/product/operations'

export const instant = false

export default page(EditProduct, ({ model }) => (
  <ProductForm model={model} action={updateProduct.bind(null, model.id)} />
))
