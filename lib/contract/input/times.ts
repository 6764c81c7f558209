import type { Node } from '../schema/node.ts'
import { readDate } from './dates.ts'
import type { Notation } from './notation.ts'

/**
 * Rewrites a time as `z.iso.datetime()` or `z.iso.time()` wants it. A browser's picker sends neither a zone nor
 * seconds, and PostgreSQL puts a space in the middle. What is no time at all is left for the schema to refuse.
 */
export function conformTime({ format, time }: Node, text: string, notation?: Notation): string {
  if (!time?.pattern || text.search(time.pattern) >= 0) return text
  const date = readDate(format === 'time' ? `2000-01-01T${text}` : text, notation)
  if (!(date instanceof Date)) return text

  const [, day, minutes, seconds, millis = ''] = /^(.*)T(.{5})(.{3})\.(.{3})/.exec(date.toISOString()) ?? []
  const digits = time.precision ?? (millis === '000' ? 0 : 3)
  const fraction = digits > 0 ? `.${millis.padEnd(digits, '0').slice(0, digits)}` : ''
  const clock = digits < 0 ? `${minutes}` : `${minutes}${seconds}${fraction}`
  if (format === 'time') return /^[\d:.]+$/.test(text) ? clock : text
  const isLocal = time.local && !/:\d\d(\.\d+)?(Z|[+-][\d:]+)$/.test(text)
  return `${day}T${clock}${isLocal ? '' : 'Z'}`
}
