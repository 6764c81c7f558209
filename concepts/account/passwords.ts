import { hash, verify } from '@node-rs/argon2'
import type { Services } from 'cellway'

// OWASP's setting for Argon2id, the library's default algorithm.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 }

/** Normalised, so that a password with accents matches whichever keyboard typed it. */
export const passwords: Services['passwords'] = {
  hash: (password) => hash(password.normalize('NFKC'), COST),
  verify: (stored, password) => verify(stored, password.normalize('NFKC')),
}
