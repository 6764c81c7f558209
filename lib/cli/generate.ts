import type { App } from './app.ts'
import { draftFor, type Print } from './draft.ts'
import { generatorOf, type Request } from './generators/index.ts'
import { type Entry, fingerprint, protectEdits, readLedger, writeLedger } from './ledger.ts'
import { findKit, writeMigration } from './migrations.ts'
import { place } from './place.ts'
import { Refusal } from './refusal.ts'
import { register } from './registry.ts'

/** Writes what a generator asks for: all of it, or nothing when that would lose an edit. */
export async function generate(app: App, request: Request, print: Print): Promise<void> {
  const generator = generatorOf(request)
  const { key, names } = generator.identify(request)
  const output = generator.write(app, request)
  const files = await place(
    app,
    Object.fromEntries(Object.entries(output.files).filter(([path]) => canRun(app, path))),
  )

  const draft = draftFor(app)
  const ledger = readLedger(draft)
  const twin =
    names && Object.keys(ledger).find((other) => other !== key && ledger[other]?.table === names.table)
  if (twin) throw new Refusal(`The ${twin} has the table ${names?.table} already. Choose another name.`)

  const earlier = ledger[key]
  const dropped = Object.keys(earlier?.files ?? {}).filter((path) => !(path in files))
  const changed = Object.keys(files).filter(
    (path) => draft.read(path)?.replaceAll('\r\n', '\n') !== files[path],
  )
  if (!request.force) protectEdits(draft, earlier, [...changed, ...dropped], 'overwrite')

  for (const path of [...changed, ...dropped]) draft.write(path, files[path])
  // A file that was there already, and is the same, stays with whoever wrote it.
  const own = Object.entries(files).filter(([path]) => changed.includes(path) || earlier?.files[path])
  const entry: Entry = {
    ...earlier,
    parent: output.parent,
    table: names?.table,
    files: Object.fromEntries(own.map(([path, text]) => [path, fingerprint(text)])),
  }
  if (names) register(app, draft, names)
  if (names && !request.dryRun) findKit(app)
  if (names && request.dryRun)
    draft.tell(`drizzle-kit would then write the migration for the table ${names.table}.`)
  writeLedger(draft, { ...ledger, [key]: entry })
  draft.commit(print, request.dryRun)
  if (request.dryRun) return

  const migration = names && writeMigration(app, `${earlier ? 'change' : 'create'}_${names.table}`)
  if (migration) {
    print(`  create  ${migration.path}`)
    const migrations = { ...entry.migrations, [migration.tag]: fingerprint(app.read(migration.path) ?? '') }
    writeLedger(draft, { ...ledger, [key]: { ...entry, migrations } })
    draft.commit(() => {})
  }
  if (output.next) print(`\n${output.next}`)
}

/** A story or a test would not compile in an app without its tools. */
function canRun(app: App, path: string): boolean {
  if (path.startsWith('stories/')) return app.has('@storybook/nextjs-vite')
  if (!path.startsWith('tests/')) return true
  const forCells = ['@testing-library/react', '@testing-library/user-event', 'jsdom']
  return ['vitest', ...(path.endsWith('.tsx') ? forCells : [])].every(app.has)
}
