import { readdirSync, readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { root } from '../support/server'

const { exports } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'))

/** Each entry point in package.json, with its source file. */
const entryPoints = Object.entries(exports).flatMap(([subpath, { default: built }]) => {
  if (!built) return []
  const [name, file] = [subpath.replace('.', 'cellway'), built.replace('./dist/', root).replace(/js$/, 'ts')]
  if (!name.includes('*')) return [[name, file]]
  const stems = readdirSync(file.split('*')[0]).map((source) => source.replace(/\.ts$/, ''))
  return stems.map((stem) => [name.replace('*', stem), file.replace('*', stem)])
})

// Every export is a promise to users. After a deliberate change: npx vitest run tests/lib/exports --update
test('the public exports are those in exports.txt', async () => {
  const files = entryPoints.map(([, file]) => file)
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile)
  const program = ts.createProgram(files, ts.parseJsonConfigFileContent(config, ts.sys, root).options)
  const checker = program.getTypeChecker()

  const sections = entryPoints.map(([name, file]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    const lines = symbols.map((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
      return `  ${target.flags & ts.SymbolFlags.Value ? '' : 'type '}${symbol.name}\n`
    })
    return `${name}\n${lines.sort().join('')}`
  })
  await expect(sections.join('\n')).toMatchFileSnapshot('./exports.txt')
})
