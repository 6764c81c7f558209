/** Storage refused a write for a reason that the person who asked for it can act on. */
export class StorageError extends Error {
  override readonly name = 'StorageError'
  /** `taken`: a unique value exists. `missing`: a reference points nowhere. `stale`: someone else wrote first. */
  readonly reason: 'taken' | 'missing' | 'stale'
  readonly fields: readonly string[]

  constructor(reason: StorageError['reason'], fields: readonly string[] = [], options?: ErrorOptions) {
    super(`Storage refused the write: ${fields.join(', ') || 'the record'} is ${reason}.`, options)
    this.reason = reason
    this.fields = fields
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
