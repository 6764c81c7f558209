export interface DescribedError {
  name: string
  message: string
  code?: string
  /** Next's id for the error, which the browser is given too. */
  digest?: string
  stack?: string
  cause?: DescribedError
}

const MAX_CAUSES = 5

/** The parts of an error that are safe to log. Others, such as a query's `params` or `detail`, hold what was sent. */
export const describeError = (error: unknown): DescribedError => describe(error, 0)

function describe(error: unknown, depth: number): DescribedError {
  if (!(error instanceof Error))
    return { name: typeof error, message: typeof error === 'string' ? redact(error) : '' }

  const { name, message, stack = '' } = error
  // A refused connection to a name with several addresses has no message of its own.
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error.cause
  return {
    name,
    message: redact(message),
    code: 'code' in error ? String(error.code) : undefined,
    digest: 'digest' in error ? String(error.digest) : undefined,
    stack: stack
      .replace(message, '')
      .match(/^ +at .*$/gm)
      ?.join('\n'),
    cause: cause && depth < MAX_CAUSES ? describe(cause, depth + 1) : undefined,
  }
}

const SECRETS = [
  // Drizzle ends its messages with the values of the query.
  /(\nparams: )[^]*/,
  // PostgreSQL quotes a value that it cannot read.
  /(invalid input \w+ for [^:\n]{1,80}: )[^]*/,
  /(:\/\/)[^\s/]*(?=@)/g,
  /((?:token|password|session|secret)(?:=|%3D))[^\s&;"']+/gi,
  /(\b(?:Basic|Bearer) )[\w+/=.-]{12,}/g,
]

/** Takes tokens, passwords in addresses and a query's values out of a line for a log. */
export function redact(text: string): string {
  return SECRETS.reduce((rest, secret) => rest.replace(secret, '$1[redacted]'), text)
}
