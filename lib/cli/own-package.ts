import { existsSync, readFileSync } from 'node:fs'

/** Cellway's package.json. Its devDependencies are the versions that it is tested with. */
export function ownPackage(): { version: string; devDependencies: Record<string, string> } {
  // The built file lies one folder deeper than its source.
  const source = new URL('../../package.json', import.meta.url)
  const file = existsSync(source) ? source : new URL('../../../package.json', import.meta.url)
  return JSON.parse(readFileSync(file, 'utf8'))
}
