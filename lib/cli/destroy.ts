import type { App } from './app.ts'
import { draftFor, type Print } from './draft.ts'
import { generatorOf, type Request } from './generators/index.ts'
import { editsAtRisk, type Ledger, readLedger, tablesOf, writeLedger } from './ledger.ts'
import { retireTables } from './migrations.ts'
import { Refusal, refuseIf } from './refusal.ts'
import { unregister } from './registry.ts'
import { dropUnneeded } from './shared.ts'

/** Removes what one `generate` wrote, and nothing else. */
export function destroy(app: App, request: Omit<Request, 'words'>, print: Print): void {
  const generator = generatorOf(request)
  if (generator.words && !request.name) throw new Refusal(`Name the ${request.kind} to destroy.`)
  const { key, listings } = generator.identify(request)
  const draft = draftFor(app)
  const { [key]: entry, ...rest } = readLedger(draft)
  if (!entry) {
    const known = Object.keys(rest).join(', ') || 'nothing'
    throw new Refusal(`No ${key} was generated here. .cellway.json lists ${known}.`)
  }
  checkUnused(rest, key)

  const paths = Object.keys(entry.files)
  if (!request.force) refuseIf(editsAtRisk(draft, entry, paths, 'remove'))
  for (const path of paths) draft.write(path, undefined)
  unregister(app, draft, listings)
  if (entry.table) retireTables(app, draft, tablesOf(entry), entry.migrations)
  writeLedger(draft, dropUnneeded(app, draft, rest))
  draft.commit(print, request.dryRun)
}

function checkUnused(ledger: Ledger, key: string): void {
  for (const [other, { parent, needs }] of Object.entries(ledger)) {
    if (parent === key) throw new Refusal(`The ${key} is the parent of the ${other}. Destroy that first.`)
    if (needs?.includes(key)) throw new Refusal(`The ${other} uses the ${key}. Destroy that first.`)
  }
}
