import { DRAWN } from './protocol.ts'

/** The fields that a form listed as safe to send back, by their declared names. */
export const drawnNames = (data: FormData) => new Set(String(data.get(DRAWN) ?? '').match(/[^,]+/g))

/** `tracks[2].name` is declared as `tracks[].name`. A comma is escaped, since commas part the listed names. */
export const declaredName = (name: string) => name.replace(/\[\d+\]/g, '[]').replaceAll(',', '%2C')
