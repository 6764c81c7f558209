import { cell } from 'cellway'
import { stock } from '@/concepts/shop/stock'

const Stock = cell('stock', { show: () => <h1>Stock: {stock.count}</h1>, cache: { tags: () => ['stock'] } })

export default function StockPage() {
  return <Stock />
}
