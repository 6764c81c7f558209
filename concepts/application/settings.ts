import { resolve } from 'node:path'

/** A path inside `DATA_DIR`, where the embedded database, uploads and the outbox live. */
export function dataPath(...parts: string[]): string {
  return resolve(/* turbopackIgnore: true */ process.env.DATA_DIR || '.data', ...parts)
}

/** The site's public address. Links in mail start with it, and never with a request's `Host` header. */
export function appUrl(): string {
  return process.env.APP_URL || `http://localhost:${process.env.PORT || 3000}`
}

/** The addresses and ranges whose word about a visitor's address is taken, if they are not the private networks. */
export function trustedProxies(): string[] | undefined {
  return process.env.TRUSTED_PROXIES?.match(/[^\s,]+/g) ?? undefined
}

/** The sites whose scripts may call the API. */
export function apiOrigins(): '*' | string[] | undefined {
  const listed = process.env.API_ORIGINS
  return listed === '*' ? listed : (listed?.match(/[^\s,]+/g) ?? undefined)
}
