/** A document could not be read. The message is meant for whoever sent it. */
export class ParseError extends Error {
  override readonly name = 'ParseError'
  /** `malformed`: not a document of its format. `invalid`: a wrong value. `mismatch`: another kind of resource. */
  readonly reason: 'malformed' | 'invalid' | 'mismatch'
  /** Where the wrong value is, such as "tracks[2].seconds". Empty for the document as a whole. */
  readonly path: string
  /** The path without the key that wraps the document, as a contract would name it. */
  readonly field: string
  /** What is wrong, without the path. */
  readonly problem: string

  constructor(problem: string, { reason = 'malformed', path = '', field = path, cause }: Details = {}) {
    super(`${path || 'The document'} ${problem}${/[.?]$/.test(problem) ? '' : '.'}`, { cause })
    this.reason = reason
    this.path = path
    this.field = field
    this.problem = problem
  }

  /** Keeps `instanceof`, and so `Rescue`, right between Next's bundle layers. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isParseError(value)
  }
}

interface Details {
  reason?: ParseError['reason']
  path?: string
  field?: string
  cause?: unknown
}

/** By name, since `instanceof` fails between Next's bundle layers. */
export function isParseError(error: unknown): error is ParseError {
  return error instanceof Error && error.name === 'ParseError'
}

export const invalid = (problem: string) => new ParseError(problem, { reason: 'invalid' })

/** The same error, one level further out. Paths are built on the way out so that success pays nothing. */
export function within(step: string | number, error: unknown, { isRoot = false } = {}): unknown {
  if (!isParseError(error)) return error
  const head = typeof step === 'number' ? `[${step}]` : step
  const path = /^(\[|$)/.test(error.path) ? head + error.path : `${head}.${error.path}`
  const field = (isRoot && error.path) || path
  return new ParseError(error.problem, { reason: error.reason, path, field, cause: error.cause })
}
