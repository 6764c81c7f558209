import type { App } from './app.ts'
import { rowsAtRisk } from './columns.ts'
import { type Draft, draftFor, type Print } from './draft.ts'
import { generatorOf, type Request } from './generators/index.ts'
import { editsAtRisk, type Entry, fingerprint, readLedger, writeLedger } from './ledger.ts'
import { findKit, mayHaveRun, writeMigration } from './migrations.ts'
import { type Files, place } from './place.ts'
import { Refusal, refuseIf } from './refusal.ts'
import { register } from './registry.ts'

/** Writes what a generator asks for: all of it, or nothing when that would lose an edit or stored values. */
export async function generate(app: App, request: Request, print: Print): Promise<void> {
  const generator = generatorOf(request)
  const { key, names } = generator.identify(request)
  const { files: templates, parent, columns, next } = generator.write(app, request)
  const files = await place(app, runnable(app, templates))

  const draft = draftFor(app)
  const ledger = readLedger(draft)
  const earlier = ledger[key]
  const twin =
    names && Object.keys(ledger).find((other) => other !== key && ledger[other]?.table === names.table)
  if (twin) throw new Refusal(`The ${twin} has the table ${names?.table} already. Choose another name.`)

  const dropped = Object.keys(earlier?.files ?? {}).filter((path) => !(path in files))
  const changed = Object.keys(files).filter(
    (path) => draft.read(path)?.replaceAll('\r\n', '\n') !== files[path],
  )
  if (!request.force) {
    refuseIf(
      editsAtRisk(draft, earlier, [...changed, ...dropped], 'overwrite'),
      earlier?.columns && mayHaveRun(app) && rowsAtRisk(earlier.columns, columns),
    )
  }

  for (const path of [...changed, ...dropped]) draft.write(path, files[path])
  // A file that was there already, and is the same, stays with whoever wrote it.
  const own = Object.entries(files).filter(([path]) => changed.includes(path) || earlier?.files[path])
  const fingerprints = Object.fromEntries(own.map(([path, text]) => [path, fingerprint(text)]))
  writeLedger(draft, {
    ...ledger,
    [key]: { ...earlier, parent, table: names?.table, columns, files: fingerprints },
  })
  if (names) {
    register(app, draft, names)
    if (request.dryRun) draft.tell(`drizzle-kit would then write the migration for the table ${names.table}.`)
    else findKit(app)
  }
  draft.commit(print, request.dryRun)
  if (request.dryRun) return

  const migration = names && writeMigration(app, `${earlier ? 'change' : 'create'}_${names.table}`)
  if (migration) {
    print(`  create  ${migration.path}`)
    noteMigration(draft, key, migration)
  }
  if (next) print(`\n${next}`)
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
