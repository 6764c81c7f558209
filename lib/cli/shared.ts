import type { App } from './app.ts'
import type { Draft } from './draft.ts'
import type { Output } from './generators/index.ts'
import { raiseBodyLimit } from './init/next-config.ts'
import { editsAtRisk, fingerprint, type Ledger, needsOf } from './ledger.ts'
import { place } from './place.ts'
import { listing, unregister } from './registry.ts'
import { API_FILES, SESSION_FILES } from './templates/api.ts'
import { UPLOAD_FILES } from './templates/uploads.ts'

/** What several concepts may need. It comes with the first of them, and goes with the last. */
const SHARED: Record<string, (app: App) => Output> = {
  'shared api': () => ({ files: API_FILES }),
  'shared api session': () => ({ files: SESSION_FILES, facts: { needs: ['auth'] } }),
  'shared uploads': (app) => ({
    files: UPLOAD_FILES,
    listings: [
      listing('services', 'imageUploads', 'imageUploads', 'application/uploads/storage'),
      listing('memory', 'imageUploads: memoryUploads', 'memoryUploads', 'application/uploads/memory'),
    ],
    packages: { dependencies: ['sharp'] },
    edit: (draft) => raiseBodyLimit(app, draft),
  }),
}

/** Writes the missing files of the shared parts among `needs`. A file that exists is never replaced. */
export async function addShared(app: App, draft: Draft, ledger: Ledger, needs: string[] = []) {
  const outputs: Output[] = []
  for (const key of needs) {
    const output = SHARED[key]?.(app)
    if (!output) continue
    const entry = (ledger[key] ??= { ...output.facts, files: {} })
    for (const [path, text] of Object.entries(await place(app, output.files))) {
      if (draft.read(path) !== undefined) continue
      draft.write(path, text)
      entry.files[path] = fingerprint(text)
    }
    outputs.push(output)
  }
  return outputs
}

/** Removes the shared parts that no entry needs, and gives the ledger without them. An edited one stays. */
export function dropUnneeded(app: App, draft: Draft, ledger: Ledger): Ledger {
  const needed = Object.values(ledger).flatMap(needsOf)
  const isKept = (key: string) => !(key in SHARED) || needed.includes(key)
  for (const [key, write] of Object.entries(SHARED)) {
    const entry = ledger[key]
    if (!entry || isKept(key)) continue
    const paths = Object.keys(entry.files)
    if (editsAtRisk(draft, entry, paths, 'remove')) {
      draft.tell(`Nothing generated needs these any more, but they were edited and stay: ${paths.join(', ')}`)
    } else if (paths.length > 0) {
      for (const path of paths) draft.write(path, undefined)
      unregister(app, draft, write(app).listings)
    }
  }
  return Object.fromEntries(Object.entries(ledger).filter(([key]) => isKept(key)))
}
