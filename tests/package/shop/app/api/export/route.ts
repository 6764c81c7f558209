import { connection } from 'next/server'
import { stock } from '@/concepts/shop/stock'

export async function GET() {
  await connection()
  return new Response(`Export ${++stock.exports}`)
}
