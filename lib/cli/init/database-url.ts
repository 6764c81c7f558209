import type { App } from '../app.ts'
import type { Draft } from '../draft.ts'
import { addImports, inQuotesOf, lineEnd } from '../edit.ts'
import { database, POSTGRES_IMPORT } from '../templates/setup.ts'

const EMBEDDED_ONLY =
  /^\/\/ PostgreSQL in a folder, for one process\..*\s+const database = pgliteDatabase\(\{\s+folder: process\.env\.DATA_DIR \|\| ['"]\.data['"],\s+migrations: ['"]([^'"]+)['"],?\s+\}\)/m

/** Teaches DATABASE_URL to a setup that opens its database as Cellway 0.1 wrote it. */
export function addDatabaseUrl(app: App, draft: Draft): void {
  const path = `${app.source}concepts/application/setup.ts`
  const source = draft.read(path) ?? ''
  const [old, migrations] = EMBEDDED_ONLY.exec(source) ?? []
  if (!old || !migrations) return
  const opening = inQuotesOf(source, database(migrations).trimEnd()).replaceAll('\n', lineEnd(source))
  draft.write(path, addImports(source.replace(old, opening), [POSTGRES_IMPORT]), 'reads DATABASE_URL')
}
