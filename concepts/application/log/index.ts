import { describeError, redact } from 'cellway'
import { pino } from 'pino'

/** Writes a line of JSON for each event. An error goes under `err`, where it loses its secrets. */
export const log = pino(
  {
    level: process.env.LOG_LEVEL || 'info',
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: describeError },
  },
  process.stdout,
)

/** A query may hold a token, even inside another parameter, so none is logged. */
export const withoutQuery = (url: string): string => redact(url.replace(/[?#][^]*/, ''))
