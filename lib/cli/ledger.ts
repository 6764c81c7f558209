import { createHash } from 'node:crypto'
import { isAbsolute } from 'node:path'
import { parseJson } from './app.ts'
import type { Columns } from './columns.ts'
import type { Draft } from './draft.ts'
import { Refusal } from './refusal.ts'

const FILE = '.cellway.json'

/** What one `generate` wrote, so that a later command can tell an edited file from an untouched one. */
export interface Entry {
  /** The fingerprint of each file. */
  files: Record<string, string>
  parent?: string
  /** The other entries that this one imports. */
  needs?: string[]
  table?: string
  /** Its other tables, such as join tables. */
  moreTables?: string[]
  /** The field that names a record. */
  title?: string
  columns?: Columns
  /** The fingerprint of each migration, by its name. */
  migrations?: Record<string, string>
}

export type Ledger = Record<string, Entry>

export const needsOf = (entry?: Entry) => [entry?.parent ?? [], entry?.needs ?? []].flat()

export const tablesOf = (entry?: Pick<Entry, 'table' | 'moreTables'>) =>
  [entry?.table ?? [], entry?.moreTables ?? []].flat()

export function readLedger(draft: Draft): Ledger {
  const ledger = parseJson<Ledger>(FILE, draft.read(FILE) ?? '{}')
  const paths = Object.values(ledger).flatMap(({ files }) => Object.keys(files))
  const stray = paths.find((path) => isAbsolute(path) || path.split(/[/\\]/).includes('..'))
  if (stray) throw new Refusal(`${FILE} lists ${stray}, which is outside the app. Remove that line.`)
  return ledger
}

export function writeLedger(draft: Draft, ledger: Ledger): void {
  draft.write(FILE, Object.keys(ledger).length > 0 ? `${JSON.stringify(ledger, null, 2)}\n` : undefined)
}

/** The same on Windows, where Git may change the line ends. */
export function fingerprint(text: string): string {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex').slice(0, 16)
}

/** Objects when one of these files exists and is not as the entry left it. */
export function editsAtRisk(
  draft: Draft,
  entry: Entry | undefined,
  paths: string[],
  verb: string,
): string | false {
  const edited = paths.filter((path) => {
    const text = draft.read(path)
    return text !== undefined && fingerprint(text) !== entry?.files[path]
  })
  const list = edited.map((path) => `\n  ${path}`).join('')
  return (
    list !== '' &&
    `These files were edited, or written by something else:${list}\nPass --force to ${verb} them.`
  )
}
