import type { App } from './app.ts'
import type { Draft } from './draft.ts'
import { addImports, findAll, findOnce, insert, lineEnd } from './edit.ts'
import type { Names } from './names.ts'
import { importPath } from './place.ts'

/** A concept has two sets of services, and each joins a list in concepts/application. */
function lists(app: App, { path, one, One }: Names) {
  return Object.entries({ services: `${one}Services`, memory: `memory${One}Services` }).map(
    ([module, name]) => {
      const file = `${app.source}concepts/application/${module}.ts`
      const from = importPath(app, file, `@/concepts/${path}/${module}`)
      return { file, name, importLine: `import { ${name} } from '${from}'`, spread: `...${name}(database),` }
    },
  )
}

export function register(app: App, draft: Draft, names: Names): void {
  for (const { file, name, importLine, spread } of lists(app, names)) {
    const source = draft.read(file) ?? ''
    if (findAll(source, new RegExp(`\\b${name}\\(`)).length > 0) continue

    const anchor = findOnce(source, /\{\r?\n([ \t]+)database,[ \t]*\r?\n/)
    if (!anchor) {
      draft.tell(
        `To do by hand in ${file}, where no line "database," opens the services:\n  ${importLine}\n  ${spread}`,
      )
      continue
    }
    const listed = insert(source, anchor.index + anchor[0].length, anchor[1] + spread + lineEnd(source))
    draft.write(file, addImports(listed, [importLine]), `adds ${name}`)
  }
}

export function unregister(app: App, draft: Draft, names: Names): void {
  for (const { file, name } of lists(app, names)) {
    const lines = `^(import \\{\\s*${name},?\\s*\\} from .*|[ \\t]*\\.\\.\\.${name}\\(database\\),?)\\r?\\n`
    const rest = draft.read(file)?.replace(new RegExp(lines, 'gm'), '')
    if (rest === undefined) continue
    draft.write(file, rest, `drops ${name}`)
    if (new RegExp(`\\b${name}\\b`).test(rest)) draft.tell(`To do by hand in ${file}: remove ${name}.`)
  }
}
