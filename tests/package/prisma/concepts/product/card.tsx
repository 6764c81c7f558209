import { cell } from 'cellway'
import type { ListedProduct } from './storage'

export const ProductCard = cell('product/card', {
  cache: true,
  show: ({ model }: { model: ListedProduct }) => (
    <p data-drawn={crypto.randomUUID()}>
      <a href={`/products/${model.id}`}>{model.name}</a> costs {model.price.toFixed(2)} (
      {model.tagList.join()})
    </p>
  ),
})
