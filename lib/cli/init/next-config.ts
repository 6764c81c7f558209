import type { App } from '../app.ts'
import type { Draft } from '../draft.ts'
import { addImports, addProperty, findAll, findOnce, inQuotesOf, lineEnd } from '../edit.ts'

const IMPORT = "import { withCellway } from 'cellway/config'"
const REQUIRE = "const { withCellway } = require('cellway/config')"
const CONFIG = /\bconst (?:nextConfig|config)(?:\s*:\s*NextConfig)?\s*=\s*\{|\bwithCellway\(\{/

/** Passes the app's config through `withCellway`. */
export function editNextConfig(app: App, draft: Draft): void {
  const path = app.nextConfig ?? 'next.config.ts'
  const source = app.read(path)
  if (source === undefined) return draft.write(path, `${IMPORT}\n\nexport default withCellway({})\n`)
  if (findAll(source, /\bwithCellway\b/).length > 0) return

  const wrapped = wrap(source)
  if (wrapped) draft.write(path, wrapped, 'wraps the config in withCellway')
  else draft.tell(`To do by hand in ${path}: export the config as withCellway(config), after\n  ${IMPORT}`)
}

/** Next takes forms of 1 MB at most, which is less than a photograph. */
export function raiseBodyLimit(app: App, draft: Draft): void {
  if (hasSetting(app, /\bbodySizeLimit\b/)) return
  const path = app.nextConfig ?? 'next.config.ts'
  const source = app.read(path) ?? ''
  const size = "bodySizeLimit: '10mb'"
  const edited = hasSetting(app, /\bserverActions\b/)
    ? addProperty(source, /\bserverActions\s*:\s*\{/, size)
    : hasSetting(app, /\bexperimental\b/)
      ? addProperty(source, /\bexperimental\s*:\s*\{/, `serverActions: { ${size} }`)
      : addProperty(source, CONFIG, `experimental: { serverActions: { ${size} } }`)
  if (edited) draft.write(path, edited, 'lets a form be 10 MB')
  else draft.tell(`To do by hand in ${path}: set experimental.serverActions.${size}.`)
}

export const hasSetting = (app: App, pattern: RegExp) =>
  findAll(app.read(app.nextConfig ?? 'next.config.ts') ?? '', pattern).length > 0

function wrap(source: string): string | undefined {
  const found = findOnce(source, /^(export default|module\.exports\s*=)\s*/m)
  // A config that is changed after it is exported would be wrapped too early.
  if (!found || findAll(source, /\bmodule\.exports\b/).length > 1) return undefined
  const [before, after] = [source.slice(0, found.index), source.slice(found.index + found[0].length)]
  const end = lineEnd(source)
  const semicolon = /;\s*$/m.test(source) ? ';' : ''
  const exported = (value: string) => `${found[1]} withCellway(${value})`

  // A name, or plugins' calls around one, is wrapped where it stands. Anything longer is given a name first.
  const short = /^\w[\w(), .]*?(?=;?\s*$)/.exec(after)?.[0]
  const declared = /^(?:async\s+)?function\s+(\w+)/.exec(after)?.[1]
  const name = declared ?? (/\bconfig\b(?!['"/])/.test(source) ? 'ownConfig' : 'config')
  const named = `${before}${declared ? '' : `const ${name} = `}${after.trimEnd()}`
  const edited = short
    ? before + exported(short) + after.slice(short.length)
    : `${named}${end}${end}${exported(name)}${semicolon}${end}`

  if (found[1] === 'export default') return addImports(edited, [IMPORT])
  return `${inQuotesOf(source, REQUIRE)}${semicolon}${end}${edited}`
}
