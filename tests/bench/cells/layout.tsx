import 'cellway/next'
import { configure } from 'cellway'

configure({ maxCacheBytes: Number(process.env.CACHE_BYTES) || undefined })

export default function Root({ children }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  )
}
