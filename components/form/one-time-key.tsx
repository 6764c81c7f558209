import { useState } from 'react'
import { KEY } from '../../lib/form/protocol.ts'
import { randomKey } from './random-key.ts'

/** Made here, in a client component, since those render on every request even inside a cached cell. */
export function OneTimeKey() {
  const [key] = useState(typeof window === 'undefined' ? clockKey : randomKey)
  return <input type="hidden" name={KEY} value={key} suppressHydrationWarning />
}

let made = 0

/** With Cache Components, Next refuses to prerender a page that draws a random number. The browser replaces this. */
const clockKey = () =>
  [performance.timeOrigin, performance.now(), made++].map((part) => part.toString(36)).join('-')
