import 'cellway/next'
import { configure } from 'cellway'
import { currentViewer } from './viewer'

configure({
  maxCacheBytes: Number(process.env.CACHE_BYTES) || undefined,
  request: async () => ({ viewer: await currentViewer() }),
})

export default function Root({ children }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  )
}
