import { connection } from 'next/server'

export const instant = false

export default async function Layout(): Promise<never> {
  await connection()
  throw new Error('The layout is broken.')
}
