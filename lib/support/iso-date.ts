const ISO_DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/

/** Reads a day, or a time with its zone. `new Date` alone would guess at "1/2/3" and accept 30 February. */
export function readIsoDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1]
  if (!day || new Date(day).getUTCDate() !== Number(day.slice(8))) return undefined
  const date = new Date(text)
  const year = date.getUTCFullYear()
  return year >= 1 && year <= 9999 ? date : undefined
}
