import { spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { type App, parseJson } from './app.ts'
import type { Draft } from './draft.ts'
import { fingerprint } from './ledger.ts'
import { resolveIn } from './place.ts'
import { Refusal } from './refusal.ts'

interface Journal {
  entries: { idx: number; when: number; tag: string }[]
}

interface Snapshot {
  id: string
  tables?: Record<string, { name: string; schema: string; foreignKeys?: Record<string, unknown> }>
}

export const migrationsOf = (app: App) => `${app.source}concepts/application/migrations`

/** What `drizzle-kit` is called with, here and in the app's `migration` script. */
export function kitArguments(app: App): string[] {
  const schema = `${app.source}concepts/**/table.ts`
  return ['generate', '--dialect', 'postgresql', '--schema', schema, '--out', migrationsOf(app)]
}

export function findKit(app: App): string {
  const entry = resolveIn(app, 'drizzle-kit')
  if (entry) return join(dirname(entry), 'bin.cjs')
  throw new Refusal(
    "drizzle-kit is not installed, and it writes the table's migration. Install the app's packages first.",
  )
}

/** Has drizzle-kit write what has changed in the tables, and gives the new migration if there is one. */
export function writeMigration(app: App, name: string): { tag: string; path: string } | undefined {
  const before = journalOf(app).entries.length
  // In a terminal it may ask whether a column is new or renamed.
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [findKit(app), ...kitArguments(app), '--name', name],
    {
      cwd: app.root,
      encoding: 'utf8',
      stdio: process.stdin.isTTY ? ['inherit', 'inherit', 'pipe'] : 'pipe',
    },
  )
  const tag = journalOf(app).entries[before]?.tag
  if (tag) return { tag, path: `${migrationsOf(app)}/${tag}.sql` }
  // It exits with 0 after most of its errors.
  if (status === 0 && !/error/i.test(stderr)) return undefined
  throw new Refusal(
    `${stdout ?? ''}${stderr}\nThe files are written, but drizzle-kit wrote no migration. Run the app's "migration" script in a terminal.`,
  )
}

/** Takes tables out of the schema without losing a row. */
export function retireTables(
  app: App,
  draft: Draft,
  names: string[],
  own: Record<string, string> = {},
): void {
  const folder = migrationsOf(app)
  const journal = journalOf(app)
  const snapshotOf = (tag: string) => `${folder}/meta/${tag.split('_')[0]}_snapshot.json`
  const writeJournal = (entries: Journal['entries']) =>
    draft.write(
      `${folder}/meta/_journal.json`,
      entries.length ? JSON.stringify({ ...journal, entries }, null, 2) : undefined,
    )

  const count = Object.keys(own).length
  const newest = journal.entries.slice(-count)
  const untouched = newest.every(
    ({ tag }) => fingerprint(app.read(`${folder}/${tag}.sql`) ?? '') === own[tag],
  )
  if (count > 0 && untouched && !mayHaveRun(app)) {
    for (const { tag } of newest)
      for (const path of [`${folder}/${tag}.sql`, snapshotOf(tag)]) draft.write(path, undefined)
    return writeJournal(journal.entries.slice(0, -count))
  }

  const last = journal.entries.at(-1)
  if (!last) return
  const path = snapshotOf(last.tag)
  const snapshot = parseJson<Snapshot>(path, app.read(path) ?? '{}')
  const retired = Object.values(snapshot.tables ?? {}).filter(
    ({ name, schema }) => !schema && names.includes(name),
  )
  if (retired.length === 0) return
  const tables = Object.fromEntries(
    Object.entries(snapshot.tables ?? {}).filter(([, each]) => !retired.includes(each)),
  )

  const number = String(last.idx + 1).padStart(4, '0')
  const [tag, schema] = [`${number}_retire_${names[0]}`, `retired_${number}`]
  const moves = retired.flatMap(({ name, foreignKeys = {} }) => [
    // With these keys, a delete in a table that stays would be refused, or would take kept rows along.
    ...Object.keys(foreignKeys).map((key) => `ALTER TABLE "${name}" DROP CONSTRAINT IF EXISTS "${key}";`),
    `ALTER TABLE "${name}" SET SCHEMA "${schema}";`,
  ])
  const sql = `${[`CREATE SCHEMA "${schema}";`, ...moves].join('\n--> statement-breakpoint\n')}\n`
  draft.write(`${folder}/${tag}.sql`, sql)
  draft.write(
    snapshotOf(tag),
    JSON.stringify({ ...snapshot, id: randomUUID(), prevId: snapshot.id, tables }, null, 2),
  )
  writeJournal([
    ...journal.entries,
    { ...last, idx: last.idx + 1, when: Math.max(Date.now(), last.when + 1), tag },
  ])
  const kept = retired.map(({ name }) => `${schema}.${name}`).join(', ')
  draft.tell(`There may be rows, so the new migration keeps them, as ${kept}.`)
}

function journalOf(app: App): Journal {
  const path = `${migrationsOf(app)}/meta/_journal.json`
  return parseJson(path, app.read(path) ?? '{ "entries": [] }')
}

/** Whether a database may have the migrations already, and so rows. */
export function mayHaveRun(app: App): boolean {
  const isEmbedded = app.read(`${app.source}concepts/application/setup.ts`)?.includes('pgliteDatabase(')
  if (!isEmbedded || process.env.DATABASE_URL) return true
  const settings = readdirSync(app.root).filter((name) =>
    /^\.env(\.(local|development|production))*$/.test(name),
  )
  if (settings.some((name) => /^\s*(export\s+)?(DATABASE_URL|DATA_DIR)\s*=/m.test(app.read(name) ?? '')))
    return true
  // A migration that is committed may have run on a server, or for a colleague.
  const { stdout } = spawnSync('git', ['ls-files', migrationsOf(app)], { cwd: app.root, encoding: 'utf8' })
  return Boolean(stdout) || existsSync(resolve(app.root, process.env.DATA_DIR || '.data'))
}
