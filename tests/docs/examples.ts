import ts from 'typescript'
import { root } from '../support/server'

/** A page's TypeScript blocks, each as a module. A comment that names a file starts another one. */
export function examplesIn(page, text) {
  return [...text.matchAll(/^```tsx?\n(.*?)^```/gms)].flatMap(({ 1: block, index }) => {
    let next = text.slice(0, index).split('\n').length + 1
    return block.split(/^(?=\/\/ [\w.[\]/-]+\.tsx?\b)/m).map((code) => {
      const line = next
      next += code.split('\n').length - 1
      return { page, line, code, file: `${root}tests/docs/${page.replaceAll(/\W/g, '-')}-${line}.tsx` }
    })
  })
}

/** One line that imports the names an example uses and does not declare. */
export function importsFor(example, homes) {
  const { used, declared } = namesIn(example.code)
  const imports = [...used].flatMap((name) => {
    const home = !declared.has(name) && homes.get(name)
    return home ? [`import { ${home.isValue ? '' : 'type '}${name} } from '${home.file}';`] : []
  })
  return `export {};${imports.join('')}`
}

function namesIn(code) {
  const source = ts.createSourceFile('example.tsx', code, ts.ScriptTarget.Latest, true)
  const [used, declared] = [new Set(), new Set()]
  const visit = (node) => {
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit)
    used.add(node.text)
    const isName = node.parent.name === node && DECLARATIONS.some((is) => is(node.parent))
    if (isName && !ts.findAncestor(node.parent.parent, ts.isFunctionLike)) declared.add(node.text)
  }
  visit(source)
  return { used, declared }
}

const DECLARATIONS = [
  ts.isVariableDeclaration,
  ts.isBindingElement,
  ts.isFunctionDeclaration,
  ts.isTypeAliasDeclaration,
  ts.isInterfaceDeclaration,
  ts.isImportSpecifier,
  ts.isImportClause,
  ts.isNamespaceImport,
]

/** Where each name comes from. The first file to export a name wins. */
export function exportsOf(files, program) {
  const checker = program.getTypeChecker()
  const homes = new Map()
  for (const file of files.toReversed()) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file))
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
      if (symbol.name !== 'default')
        homes.set(symbol.name, { file, isValue: target.flags & ts.SymbolFlags.Value })
    }
  }
  return homes
}
