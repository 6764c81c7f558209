import { useState } from 'react'
import { KEY } from '../../lib/form/protocol.ts'

/** Made here, in a client component, since those render on every request even inside a cached cell. */
export function OneTimeKey() {
  const [key] = useState(randomKey)
  return <input type="hidden" name={KEY} value={key} suppressHydrationWarning />
}

export const randomKey = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('')
