import type { App } from './app.ts'
import { rowsAtRisk } from './columns.ts'
import { type Draft, draftFor, type Print } from './draft.ts'
import { generatorOf, type Output, type Request } from './generators/index.ts'
import { addPackages, install, packageManager } from './init/packages.ts'
import {
  editsAtRisk,
  type Entry,
  fingerprint,
  type Ledger,
  readLedger,
  tablesOf,
  writeLedger,
} from './ledger.ts'
import { findKit, mayHaveRun, writeMigration } from './migrations.ts'
import { type Files, place } from './place.ts'
import { Refusal, refuseIf } from './refusal.ts'
import { register, unregister } from './registry.ts'
import { addShared, dropUnneeded } from './shared.ts'

/** Writes what a generator asks for: all of it, or nothing when that would lose an edit or stored values. */
export async function generate(app: App, request: Request, print: Print): Promise<void> {
  const draft = draftFor(app)
  const ledger = readLedger(draft)
  const generator = generatorOf(request)
  const { key, listings = [] } = generator.identify(request)
  const output = generator.write(app, request, ledger)
  const { facts, next } = output
  const earlier = ledger[key]
  checkTables(ledger, key, tablesOf(facts))

  const files = await writeFiles(app, draft, output, earlier, request.force)
  ledger[key] = { ...facts, files, migrations: earlier?.migrations }
  const isObsolete = ({ name }: { name: string }) => !output.listings?.some((kept) => kept.name === name)
  if (earlier) unregister(app, draft, listings.filter(isObsolete))
  const outputs = [output, ...(await addShared(app, draft, ledger, facts?.needs))]
  for (const { edit, listings } of outputs) {
    await edit?.(draft)
    register(app, draft, listings)
  }
  writeLedger(draft, dropUnneeded(app, draft, ledger))

  const isMissing = addPackages(app, draft, {
    dependencies: outputs.flatMap(({ packages }) => packages?.dependencies ?? []),
    devDependencies: outputs.flatMap(({ packages }) => packages?.devDependencies ?? []),
  })
  if (isMissing && !request.install) draft.tell(`Now run: ${packageManager(app)} install`)
  const table = facts?.table
  if (table && request.dryRun)
    draft.tell(`drizzle-kit would then write the migration for the table ${table}.`)
  else if (table) findKit(app)
  draft.commit(print, request.dryRun)
  if (request.dryRun) return

  const migration = table && writeMigration(app, `${earlier ? 'change' : 'create'}_${table}`)
  if (migration) {
    print(`  create  ${migration.path}`)
    noteMigration(draft, key, migration)
  }
  if (isMissing && request.install) install(app, packageManager(app), print)
  if (next) print(`\n${next}`)
}

function checkTables(ledger: Ledger, key: string, tables: string[]): void {
  for (const [other, entry] of Object.entries(ledger)) {
    const twin = other !== key && tablesOf(entry).find((table) => tables.includes(table))
    if (twin) throw new Refusal(`The ${other} has the table ${twin} already. Choose another name.`)
  }
}

/** Gives the fingerprints of the files that are now the entry's. */
async function writeFiles(app: App, draft: Draft, output: Output, earlier?: Entry, force?: boolean) {
  const files = await place(app, runnable(app, output.files))
  const dropped = Object.keys(earlier?.files ?? {}).filter((path) => !(path in files))
  const changed = Object.keys(files).filter(
    (path) => draft.read(path)?.replaceAll('\r\n', '\n') !== files[path],
  )
  if (!force) {
    refuseIf(
      editsAtRisk(draft, earlier, [...changed, ...dropped], 'overwrite'),
      earlier?.columns && mayHaveRun(app) && rowsAtRisk(earlier.columns, output.facts?.columns),
    )
  }

  for (const path of [...changed, ...dropped]) draft.write(path, files[path])
  // A file that was there already, and is the same, stays with whoever wrote it.
  const own = Object.entries(files).filter(([path]) => changed.includes(path) || earlier?.files[path])
  return Object.fromEntries(own.map(([path, text]) => [path, fingerprint(text)]))
}

function noteMigration(draft: Draft, key: string, { tag, path }: { tag: string; path: string }): void {
  const ledger = readLedger(draft)
  const entry = ledger[key] as Entry
  entry.migrations = { ...entry.migrations, [tag]: fingerprint(draft.read(path) ?? '') }
  writeLedger(draft, ledger)
  draft.commit(() => {})
}

/** A story or a test would not compile in an app without its tools. */
function runnable(app: App, files: Files): Files {
  return Object.fromEntries(Object.entries(files).filter(([path]) => toolsFor(path).every(app.has)))
}

function toolsFor(path: string): string[] {
  if (path.startsWith('stories/')) return ['@storybook/nextjs-vite']
  if (!path.startsWith('tests/')) return []
  const forCells = ['@testing-library/react', '@testing-library/user-event', 'jsdom']
  return ['vitest', ...(path.endsWith('.tsx') ? forCells : [])]
}
