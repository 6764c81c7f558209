import { settings } from './settings.ts'

/** For an error that is kept from the visitor. */
export function reportError(error: unknown): void {
  if (settings.onError) settings.onError(error)
  else console.error(error)
}
