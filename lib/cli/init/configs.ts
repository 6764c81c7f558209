import type { App } from '../app.ts'
import type { Draft } from '../draft.ts'
import { addProperty, findAll, findOnce, inQuotesOf, insert } from '../edit.ts'

const PGLITE = '@electric-sql/pglite'
const EXTERNAL = `serverExternalPackages: ['${PGLITE}']`

/** PGlite reads its WebAssembly from beside its own files, so Next must not bundle it. */
export function editNextConfig(app: App, draft: Draft): void {
  const path = app.nextConfig ?? 'next.config.ts'
  const source =
    app.read(path) ??
    "import type { NextConfig } from 'next'\n\nexport default {\n  \n} satisfies NextConfig\n"
  if (findAll(source, new RegExp(PGLITE)).length > 0) return
  const edited = withExternal(source)
  if (edited)
    draft.write(
      path,
      app.nextConfig ? edited : edited.replace('\n  \n', '\n'),
      'keeps PGlite out of the bundle',
    )
  else draft.tell(`To do by hand in ${path}: add '${PGLITE}' to serverExternalPackages.`)
}

function withExternal(source: string): string | undefined {
  if (findAll(source, /\bserverExternalPackages\b/).length > 0) {
    const list = findOnce(source, /\bserverExternalPackages['"]?\s*:\s*\[/)
    return list && insert(source, list.index + list[0].length, inQuotesOf(source, `'${PGLITE}', `))
  }
  const exported = '(?:export default|module\\.exports\\s*=)\\s*'
  // A plugin's call around the name is fine. With more arguments, it is not clear which is the config.
  const name = findOnce(source, new RegExp(`${exported}(?:\\w+\\()*(\\w+)\\)*\\s*(?:;|$)`, 'm'))?.[1]
  const opening = name ? `\\b(?:const|let|var) ${name}\\s*(?::\\s*\\w+\\s*)?=\\s*\\{` : `${exported}\\{`
  return addProperty(source, new RegExp(opening), EXTERNAL)
}

export const findVitestConfig = (app: App) =>
  app.find(...['ts', 'mts', 'js', 'mjs'].map((extension) => `vitest.config.${extension}`))

/** Next's modules have no extensions, which Vite can resolve and Node cannot. */
export function editVitestConfig(draft: Draft, path: string): void {
  const source = draft.read(path) ?? ''
  if (source.includes('cellway')) return
  const inline = "server: { deps: { inline: ['cellway'] } }"
  const edited = !/\bserver\b/.test(source) && addProperty(source, /\btest\s*:\s*\{/, inline)
  if (edited) draft.write(path, edited, 'lets Vite load cellway')
  else draft.tell(`To do by hand in ${path}: add ${inline} to its "test" settings.`)
}
