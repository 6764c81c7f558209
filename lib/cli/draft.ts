import { mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { App } from './app.ts'

export type Print = (line: string) => void

/** Changes that are held back until every check has passed, so that a refused command leaves no trace. */
export interface Draft {
  /** The file as it would be. */
  read(path: string): string | undefined
  /** `undefined` removes the file. The note says what an edit did. */
  write(path: string, text: string | undefined, note?: string): void
  /** Something that the person should know, or has to do by hand. */
  tell(message: string): void
  /** Prints the changes and, unless it is a dry run, makes them. */
  commit(print: Print, dryRun?: boolean): void
}

export function draftFor(app: App): Draft {
  const changes = new Map<string, { text: string | undefined; note?: string }>()
  const messages: string[] = []

  return {
    read: (path) => (changes.has(path) ? changes.get(path)?.text : app.read(path)),
    write: (path, text, note) => void changes.set(path, { text, note }),
    tell: (message) => void messages.push(message),

    commit(print, dryRun) {
      const real = [...changes].filter(([path, { text }]) => text !== app.read(path))
      for (const [path, { text, note }] of real) {
        const verb = text === undefined ? 'remove' : app.find(path) ? 'update' : 'create'
        if (!dryRun) put(app.root, path, text)
        print(`  ${verb}  ${path}${note ? `  (${note})` : ''}`)
      }
      if (real.length === 0) print('Nothing to change.')
      for (const message of messages) print(`\n${message}`)
      if (dryRun) print('\nThis was a dry run: nothing was changed.')
    },
  }
}

function put(root: string, path: string, text: string | undefined): void {
  const file = join(root, path)
  if (text !== undefined) {
    mkdirSync(dirname(file), { recursive: true })
    return writeFileSync(file, text)
  }
  rmSync(file)
  for (let folder = dirname(file); readdirSync(folder).length === 0; folder = dirname(folder))
    rmdirSync(folder)
}
