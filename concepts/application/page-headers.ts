import { appUrl } from './settings'

const EMBEDDABLE = /^\/albums\/[^/]+\/embed$/

/** The security headers that differ by page or by setting. Those for every response are in next.config.ts. */
export function pageHeaders(path: string): Record<string, string> {
  const nonce = btoa(crypto.randomUUID())
  const policy = [
    `default-src 'self'`,
    // In development React evaluates code, to show the server's stacks.
    `script-src 'self' 'nonce-${nonce}'${process.env.NODE_ENV === 'development' ? ` 'unsafe-eval'` : ''}`,
    // A nonce does not cover `style` attributes, and cached HTML could not hold one.
    `style-src 'self' 'unsafe-inline'`,
    `object-src 'none'`,
    `base-uri 'none'`,
    `form-action 'self'`,
    ...(EMBEDDABLE.test(path) ? [] : [`frame-ancestors 'none'`]),
  ]
  return {
    'content-security-policy': policy.join('; '),
    ...(appUrl().startsWith('https:') && { 'strict-transport-security': 'max-age=31536000' }),
  }
}
