import { pino } from 'pino'
import { describeError } from './redact'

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
