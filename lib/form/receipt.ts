import { sha256 } from '../support/sha256.ts'
import { declaredName, drawnNames } from './drawn.ts'
import { isReacts, LIVE } from './protocol.ts'

/** What guessing one password from a receipt costs, in rounds of PBKDF2. */
const SLOW = 100_000
const IV_BYTES = 12
/** Further files are told apart by name and size. */
const MAX_HASHED = 100

/**
 * Names a submission, and encrypts its answer. Both come from the one-time key together with the input, so
 * whoever reads the store learns nothing, and someone who goes back and sends other text loses nothing.
 */
export async function receiptFor(action: unknown[], data: FormData) {
  const entries = [...data].filter(([name]) => name !== LIVE && !isReacts(name))
  const files = entries.flatMap(([, value]) => (typeof value === 'string' ? [] : value))
  const contents = [
    entries.map(([name, value]) => [name, typeof value === 'string' ? value : [value.name, value.size]]),
    await Promise.all(
      files.slice(0, MAX_HASHED).map(async (file) => sha256(new Uint8Array(await file.arrayBuffer()))),
    ),
  ]
  // A form lists every field but its passwords and files.
  const drawn = drawnNames(data)
  const hasSecret = entries.some(
    ([name, value]) =>
      value && typeof value === 'string' && name[0] !== '$' && !drawn.has(declaredName(name)),
  )

  const { subtle } = crypto
  const input = await subtle.importKey('raw', encode(JSON.stringify(contents)), 'PBKDF2', false, [
    'deriveBits',
  ])
  const salt = encode(JSON.stringify(action))
  const rounds = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: hasSecret ? SLOW : 1 }
  const secret = new Uint8Array(await subtle.deriveBits(rounds, input, 256))
  const key = await subtle.importKey('raw', secret, 'AES-GCM', false, ['encrypt', 'decrypt'])

  return {
    id: await sha256(secret),
    async seal(text: string): Promise<string> {
      const iv = crypto.getRandomValues(new Uint8Array(IV_BYTES))
      const sealed = new Uint8Array(await subtle.encrypt({ name: 'AES-GCM', iv }, key, encode(text)))
      return btoa(String.fromCharCode(...iv, ...sealed))
    },
    async open(sealed: string): Promise<string> {
      const bytes = Uint8Array.from(atob(sealed), (byte) => byte.charCodeAt(0))
      const iv = bytes.slice(0, IV_BYTES)
      return new TextDecoder().decode(
        await subtle.decrypt({ name: 'AES-GCM', iv }, key, bytes.slice(IV_BYTES)),
      )
    },
  }
}

const encode = (text: string) => new TextEncoder().encode(text)
