import { formatWithOptions, stripVTControlCharacters } from 'node:util'
import { describeError, redact } from 'cellway'
import type { Instrumentation } from 'next'
import { log, withoutQuery } from '.'

/** Next and Cellway hand errors to the console, which would print them whole, with the secrets they hold. */
export function logConsoleErrors(): void {
  for (const level of ['error', 'warn'] as const) {
    console[level] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error)
      const text = formatWithOptions({ depth: -1 }, ...parts.filter((part) => !(part instanceof Error)))
      const message = stripVTControlCharacters(text).replace(/^\s*[⨯⚠]\s*/, '')
      log[level]({ err }, redact(message || (err?.message ?? '')))
    }
  }
}

/** Says which request an error ended. Its stack comes through the console, under the same digest. */
export const logRequestError: Instrumentation.onRequestError = (error, { method, path }, { routePath }) => {
  const { message, digest } = describeError(error)
  log.error({ method, path: withoutQuery(path), route: routePath, reason: message, digest }, 'Request failed')
}
