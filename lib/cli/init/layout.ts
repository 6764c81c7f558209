import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { App } from '../app.ts'
import type { Draft } from '../draft.ts'
import { addImports, findAll, findOnce, insert, lineEnd } from '../edit.ts'
import { importPath } from '../place.ts'

const ELEMENT = '<LinkNavigation />'

/** Has each root layout load the setup and the styles, and give plain links client-side navigation. */
export function editLayout(app: App, draft: Draft): void {
  const layouts = rootLayouts(app)
  if (layouts.length === 0)
    draft.tell(byHand('the root layout, which was not found', wanted(app, `${app.source}app/layout.tsx`, '')))

  for (const path of layouts) {
    const source = app.read(path) ?? ''
    const imports = wanted(app, path, source)
    if (imports.length === 0) continue
    const placed = source.includes('LinkNavigation') ? source : placeElement(source)
    // The setup opens the database, so a client layout cannot import it.
    if (placed === undefined || findAll(source, /^\s*['"]use client['"]/m).length > 0) {
      draft.tell(byHand(`${path}, or in a server layout around it`, imports))
    } else draft.write(path, addImports(placed, imports), `imports the setup and the styles, adds ${ELEMENT}`)
  }
}

function rootLayouts(app: App): string[] {
  const layoutIn = (folder: string) =>
    app.find(...['tsx', 'jsx', 'js'].map((extension) => `${folder}/layout.${extension}`))
  const search = (folder: string): string[] => {
    const layout = layoutIn(folder)
    if (layout) return [layout]
    const inner = readdirSync(join(app.root, folder), { withFileTypes: true }).filter((entry) =>
      entry.isDirectory(),
    )
    return inner.flatMap(({ name }) => search(`${folder}/${name}`))
  }
  return search(`${app.source}app`)
}

function wanted(app: App, path: string, source: string): string[] {
  const modules = ['application/setup', 'application/styles/cellway.css'].filter(
    (name) => !source.includes(name),
  )
  return [
    ...modules.map((name) => `import '${importPath(app, path, `@/concepts/${name}`)}'`),
    // Loading it is what lets `expire` reach prerendered pages.
    ...(source.includes('cellway/next') ? [] : ["import 'cellway/next'"]),
    ...(source.includes('LinkNavigation') ? [] : ["import { LinkNavigation } from 'cellway/ui'"]),
  ]
}

function placeElement(source: string): string | undefined {
  const end = findOnce(source, /<\/body>/)
  if (!end) return undefined
  const indent = /(?<=\n)[ \t]*$/.exec(source.slice(0, end.index))?.[0]
  return insert(source, end.index, indent === undefined ? ELEMENT : `  ${ELEMENT}${lineEnd(source)}${indent}`)
}

const byHand = (where: string, imports: string[]) =>
  `To do by hand in ${where}: put ${ELEMENT} inside <body>, and add\n  ${imports.join('\n  ')}`
