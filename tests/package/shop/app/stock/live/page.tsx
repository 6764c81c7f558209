import { page } from 'cellway/next'
import { Open } from '@/concepts/shop/operations'
import { stock } from '@/concepts/shop/stock'

export const instant = false

export default page(Open, () => <h1>Stock: {stock.count}</h1>)
