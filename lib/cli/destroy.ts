import type { App } from './app.ts'
import { draftFor, type Print } from './draft.ts'
import { generatorOf, type Request } from './generators/index.ts'
import { editsAtRisk, readLedger, writeLedger } from './ledger.ts'
import { retireTable } from './migrations.ts'
import { Refusal, refuseIf } from './refusal.ts'
import { unregister } from './registry.ts'

/** Removes what one `generate` wrote, and nothing else. */
export function destroy(app: App, request: Omit<Request, 'words'>, print: Print): void {
  const { key, names } = generatorOf(request).identify(request)
  const draft = draftFor(app)
  const { [key]: entry, ...rest } = readLedger(draft)
  if (!entry) {
    const known = Object.keys(rest).join(', ') || 'nothing'
    throw new Refusal(`No ${key} was generated here. .cellway.json lists ${known}.`)
  }
  const child = Object.keys(rest).find((other) => rest[other]?.parent === key)
  if (child) throw new Refusal(`The ${key} is the parent of the ${child}. Destroy that first.`)

  const paths = Object.keys(entry.files)
  if (!request.force) refuseIf(editsAtRisk(draft, entry, paths, 'remove'))
  for (const path of paths) draft.write(path, undefined)
  if (names) {
    unregister(app, draft, names)
    retireTable(app, draft, names.table, entry.migrations)
  }
  writeLedger(draft, rest)
  draft.commit(print, request.dryRun)
}
