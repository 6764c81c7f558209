import { cacheStats } from 'cellway'

export function POST() {
  globalThis.gc()
  return Response.json({ heap: process.memoryUsage().heapUsed, ...cacheStats() })
}
