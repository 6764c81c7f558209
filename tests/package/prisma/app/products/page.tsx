import { page } from 'cellway/next'
import { ProductCard } from '@/concepts/product/card'
import { ListProducts } from '@/concepts/product/operations'

export const instant = false

export default page(ListProducts, ({ model }) => (
  <>
    <h1>Products</h1>
    {model.items.map((product) => (
      <ProductCard key={product.id} model={product} />
    ))}
  </>
))
