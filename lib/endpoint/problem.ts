import type { Outcome } from './outcome.ts'

/** Problem details, as in RFC 9457. */
export interface Problem {
  status: number
  title: string
  detail?: string
  /** Messages by field name. The name `''` is the request as a whole. */
  errors?: Record<string, string[]>
  /** Seconds until a rate limit lets the caller in again. */
  retryAfter?: number
}

const PROBLEMS = {
  invalid: { status: 422, title: 'Unprocessable Content' },
  notFound: { status: 404, title: 'Not Found' },
  unauthenticated: { status: 401, title: 'Unauthorized' },
  forbidden: { status: 403, title: 'Forbidden' },
  conflict: { status: 409, title: 'Conflict' },
  error: { status: 500, title: 'Internal Server Error' },
}

/** Of the context, only `errors` and `retryAfter` reach the caller. */
export function problemFor(outcome: Exclude<Outcome, { status: 'success' }>): Problem {
  if (outcome.status === 'error') return PROBLEMS.error
  const { errors, retryAfter } = outcome.context as Partial<Problem>
  const kind = retryAfter ? { status: 429, title: 'Too Many Requests', retryAfter } : PROBLEMS[outcome.status]
  return { ...kind, ...(errors && { errors }) }
}

export function problemResponse(problem: Problem): Response {
  const headers = { 'Content-Type': 'application/problem+json' }
  return Response.json({ type: 'about:blank', ...problem }, { status: problem.status, headers })
}
