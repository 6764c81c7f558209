import type { App } from './app.ts'
import type { Draft } from './draft.ts'
import { addImports, findAll, findOnce, insert, lineEnd } from './edit.ts'
import { importPath } from './place.ts'

/** An entry in one of the objects in concepts/application, with the imports that it needs. */
export interface Listing {
  list: keyof typeof LISTS
  /** The name by which the entry is recognised. */
  name: string
  entry: string
  imports: string[]
}

const SERVICES = /\{\r?\n[ \t]+database,/

/** Each list's file, and what an entry goes after. */
const LISTS = {
  services: ['services', SERVICES],
  memory: ['memory', SERVICES],
  tables: ['schema', /\bconst tables = \{/],
  options: ['schema', /\bconst options = \{/],
  samples: ['samples', /\bconst samples = \{/],
  settings: ['setup', /\bconfigure\(\{/],
} as const

/** An entry of one name that a file of `concepts/` exports. */
export const listing = (list: Listing['list'], entry: string, name: string, file: string): Listing => ({
  list,
  name,
  entry,
  imports: [`import ${list === 'tables' ? `* as ${name}` : `{ ${name} }`} from '@/concepts/${file}'`],
})

export function register(app: App, draft: Draft, listings: Listing[] = []): void {
  for (const { list, name, entry, imports } of listings) {
    const file = fileOf(app, list)
    const source = draft.read(file) ?? ''
    if (findAll(source, new RegExp(`\\b${name}\\b`)).length > 0) continue

    const linked = imports.map((line) => line.replace(/@\/[^']+/, (target) => importPath(app, file, target)))
    const [, key] = /^(\w+):/.exec(entry) ?? []
    const isTaken = key && findAll(source, new RegExp(`[{,]\\s*${key}\\s*[:(,}]`)).length > 0
    const listed = !isTaken && addEntry(source, LISTS[list][1], entry)
    if (listed) draft.write(file, addImports(listed, linked), `adds ${name}`)
    else
      draft.tell(`To do by hand in ${file}: add this to its ${list}.\n  ${[...linked, entry].join('\n  ')}`)
  }
}

export function unregister(app: App, draft: Draft, listings: Listing[] = []): void {
  for (const { list, name, entry } of listings) {
    const file = fileOf(app, list)
    const source = draft.read(file) ?? ''
    const pattern = entry.replace(/[.()]/g, '\\$&')
    const rest = source
      .replace(
        new RegExp(`^import (\\{\\s*${name},?\\s*\\}|\\* as ${name}) from .*\\r?\\n(?:\\r?\\n)?`, 'm'),
        dropImport,
      )
      .replace(new RegExp(`(?<=\\{)\\s*${pattern},?\\s*(?=\\})|\\s+${pattern}(,|(?=\\s*\\}))`), '')
    if (rest !== source) draft.write(file, rest, `drops ${name}`)
    if (findAll(rest, new RegExp(`\\b${name}\\b`)).length > 0)
      draft.tell(`To do by hand in ${file}: remove ${name}.`)
  }
}

const fileOf = (app: App, list: Listing['list']) => `${app.source}concepts/application/${LISTS[list][0]}.ts`

/** The blank line after the imports goes with the last of them. */
const dropImport = (text: string, _names: string, at: number) =>
  at === 0 ? '' : (/\n(\r?\n)$/.exec(text)?.[1] ?? '')

function addEntry(source: string, opening: RegExp, entry: string): string | undefined {
  const found = findOnce(source, opening)
  if (!found) return undefined
  const [at, end] = [found.index + found[0].length, lineEnd(source)]
  if (source[at] === '}') return insert(source, at, `${end}  ${entry},${end}`)
  const indent = /\n([ \t]+)/.exec(found[0])?.[1] ?? /^\r?\n([ \t]+)/.exec(source.slice(at))?.[1]
  return insert(source, at, indent ? `${end}${indent}${entry},` : ` ${entry},`)
}
