import { shared } from '../support/shared.ts'
import { settings } from './settings.ts'

/**
 * Turns on the compiler's half of `configure({ strict: true })`.
 *
 * @example
 * declare module 'cellway' {
 *   interface Checks { strict: true }
 * }
 */
export interface Checks {}

/** `Strict` in an app that has asked for strict checks, and `Lenient` in any other. */
export type IfStrict<Strict, Lenient = unknown> = Checks extends { strict: true } ? Strict : Lenient

const warned = shared('warned', () => new Set<string>())
// A message can quote a name that came with a request, so the set must not grow for ever.
const MAX_WARNINGS = 1000

/** Reports a likely mistake: an error in a strict app, and one warning in any other, which keeps running. */
export function reportMistake(message: string): void {
  if (settings.strict) throw new Error(message)
  warnOnce(message)
}

export function warnOnce(message: string): void {
  if (warned.has(message) || warned.size >= MAX_WARNINGS) return
  warned.add(message)
  console.warn(message)
}
