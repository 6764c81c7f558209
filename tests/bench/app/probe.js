// Preloaded into the server under test, so that the app needs no route for benchmarks.
import { subscribe } from 'node:diagnostics_channel'
import { createServer } from 'node:http'

const cache = () => globalThis[Symbol.for('cellway.store')]?.entries
let isCold = false

subscribe('http.server.request.start', () => isCold && cache().clear())

createServer((request, response) => {
  if (request.url === '/heap') globalThis.gc()
  else isCold = request.url === '/cold'
  const { user, system } = process.cpuUsage()
  response.end(
    JSON.stringify({
      ...process.memoryUsage(),
      cpuMs: (user + system) / 1000,
      cacheBytes: cache()?.calculatedSize,
    }),
  )
})
  .listen(process.env.PROBE_PORT, '127.0.0.1')
  .unref()
