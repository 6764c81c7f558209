/** What one submission may hold. Anything larger is refused before it is validated. */
export interface Limits {
  fields: number
  /** Rows in all lists together. */
  rows: number
  /** Levels of nested objects and lists. */
  depth: number
  /** Text, in UTF-8. Each file field states its own size. */
  bytes: number
}

export const LIMITS: Limits = { fields: 20_000, rows: 5_000, depth: 12, bytes: 1_000_000 }

const REFUSALS = {
  fields: 'The form has more than {max} fields.',
  rows: 'The form has more than {max} rows.',
  depth: 'The form is nested more than {max} levels deep.',
  bytes: 'The form holds more than {max} bytes of text.',
  trials: 'The form is too intricate to read.',
}

/** Unwinds the decoder from any depth. Validation turns it into a message. */
export class OverLimit extends Error {
  readonly max: number

  constructor(limit: keyof typeof REFUSALS, limits: Partial<Record<typeof limit, number>> = {}) {
    super(REFUSALS[limit])
    this.max = limits[limit] ?? 0
  }
}

export function utf8Length(text: string): number {
  return /[^ -~]/.test(text) ? new TextEncoder().encode(text).length : text.length
}
