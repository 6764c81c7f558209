import type { Problem } from '../endpoint/problem.ts'

const KINDS = {
  400: 'badRequest',
  401: 'unauthenticated',
  403: 'forbidden',
  404: 'notFound',
  409: 'conflict',
  410: 'notFound',
  412: 'conflict',
  422: 'invalid',
  429: 'rateLimited',
} as const

/** A request gave no resource. */
export class ApiError extends Error {
  override readonly name = 'ApiError'
  /** `network`: no answer came. `unreadable`: the answer is not a document of the representer. */
  readonly kind: (typeof KINDS)[keyof typeof KINDS] | 'server' | 'network' | 'unreadable'
  /** The URI that names the kind of problem, if the answer has one (RFC 9457). */
  readonly type: string | undefined
  /** 0 when no answer came. */
  readonly status: number
  /** Messages by the path of their field, when the kind is `invalid`. */
  readonly errors: NonNullable<Problem['errors']>
  /** The seconds to wait, when the answer says. */
  readonly retryAfter: number | undefined

  constructor(
    request: Request,
    problem: Problem & { type?: string },
    { kind, cause }: { kind?: ApiError['kind']; cause?: unknown } = {},
  ) {
    const { status, title, detail, errors = {}, retryAfter } = problem
    // Without the query, which may hold something that should stay out of logs.
    const address = request.url.split('?')[0]
    super(`${request.method} ${address} failed: ${[title, detail].filter(Boolean).join('. ')}`, { cause })
    this.kind = kind ?? KINDS[status as keyof typeof KINDS] ?? (status >= 500 ? 'server' : 'badRequest')
    this.type = problem.type
    this.status = status
    this.errors = errors
    this.retryAfter = retryAfter
  }

  /** Keeps `instanceof`, and so `Rescue`, right between Next's bundle layers. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isApiError(value)
  }
}

export function isApiError(error: unknown): error is ApiError {
  return error instanceof Error && error.name === 'ApiError'
}
