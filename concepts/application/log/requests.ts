import { onRequest } from '../server/on-request'
import { log, withoutQuery } from '.'

const ROUTINE = /^\/(health$|_next\/|uploads\/|icon\.svg$)/

/** Logs each request as it ends, with no query, header or body. */
export function logRequests(): void {
  onRequest(({ request, response }) => {
    const started = performance.now()
    const path = withoutQuery(request.url ?? '')
    // A form that is relayed comes by twice.
    const isRoutine = ROUTINE.test(path) || 'cellway-relayed' in request.headers
    response.once('close', () => {
      const status = response.headersSent ? response.statusCode : undefined
      const ms = Math.round(performance.now() - started)
      const level = response.statusCode >= 500 ? 'warn' : isRoutine ? 'debug' : 'info'
      const message = response.writableEnded ? 'Request' : 'Request abandoned'
      log[level]({ method: request.method, path, status, ms }, message)
    })
  })
}
