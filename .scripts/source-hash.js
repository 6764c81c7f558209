import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'

const SOURCES = [
  'app',
  'components',
  'concepts',
  'lib',
  'instrumentation.ts',
  'next.config.ts',
  'package-lock.json',
  'proxy.ts',
  'tsconfig.json',
]

/** The same on every machine that has this source, and another after any change to it. */
export function sourceHash() {
  const hash = createHash('sha256')
  for (const file of SOURCES.flatMap(filesAt).sort()) hash.update(file).update(readFileSync(file))
  return hash.digest('hex').slice(0, 20)
}

function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path]
  return readdirSync(path).flatMap((name) => (name.startsWith('.') ? [] : filesAt(`${path}/${name}`)))
}
