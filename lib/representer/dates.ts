import { readIsoDate } from '../support/iso-date.ts'

const SPELLING =
  /^(\d{4}-\d\d-\d\d)(?:[t ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?)?(?:(z)|([+-]\d\d)(?::?(\d\d))?)?$/i

/** Reads a day, or a time with its zone, as ISO 8601, RFC 3339 or XML Schema spell it. */
export function readDate(text: string): Date | undefined {
  return readIsoDate(text) ?? readIsoDate(respell(text.trim()))
}

function respell(text: string): string {
  const [, day, time = '00:00', utc, hours, minutes = '00'] = SPELLING.exec(text) ?? []
  if (!utc && !hours) return text
  // A day with a zone starts when it does there.
  return `${day}T${time.replace(',', '.')}${hours ? `${hours}:${minutes}` : 'Z'}`
}
