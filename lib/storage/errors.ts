import type { IfStrict } from '../context/strict.ts'

type Reason = 'taken' | 'missing' | 'stale'

interface Details extends ErrorOptions {
  problem?: StorageError['problem']
  path?: StorageError['path']
}

/** Storage refused a write for a reason that the person who asked for it can act on. */
export class StorageError extends Error {
  override readonly name = 'StorageError'
  /**
   * `taken`: a unique value exists. `missing`: a reference points nowhere. `stale`: someone else wrote first.
   * `invalid`: a column or a constraint does not allow a value. Only a strict app's type lists that one, so that
   * a `switch` over the other three still compiles.
   */
  readonly reason: Reason | IfStrict<'invalid', never>
  readonly fields: readonly string[]
  /** Set when the reason is `invalid`: the words that follow the field's label, such as "is too long". */
  readonly problem?: { message: string; values?: Record<string, string | number> }
  /** Where the value is, when that is known: `['tracks', 2, 'name']`. */
  readonly path?: readonly (string | number)[]

  constructor(reason: Reason | 'invalid', fields: readonly string[] = [], details: Details = {}) {
    const { path, problem = reason === 'invalid' ? { message: 'is invalid' } : undefined } = details
    const subject = path?.join('.') ?? (fields.join(', ') || 'the record')
    const words = problem?.message.replace(/\{(\w+)\}/g, (_, name: string) => String(problem.values?.[name]))
    super(`Storage refused the write: ${subject} ${words ?? `is ${reason}`}.`, details)
    this.reason = reason as never
    this.fields = fields
    this.problem = problem
    this.path = path
  }

  /** Keeps `instanceof`, and so `Rescue`, right between Next's bundle layers. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isStorageError(value)
  }
}

/** By name, since `instanceof` fails between Next's bundle layers. */
export function isStorageError(error: unknown): error is StorageError {
  return error instanceof Error && error.name === 'StorageError'
}
