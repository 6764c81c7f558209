import { symlinkSync } from 'node:fs'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../support/server'
import { releases, scratch } from './support/releases'

// This needs no server. It runs with the tests that do, since it would double the guards' share of `npm test`.
//
// Each is a TypeScript program of its own, so what the catalogue declares, such as strict checks, does not reach it.
test.each(releases)(
  'the program of $version compiles',
  ({ path }) => {
    const { fileNames, options } = readConfig(path('program'))
    expect(errorsIn(fileNames, options)).toBe('')
  },
  180_000,
)

test.each(releases)(
  'the app that $version generated compiles',
  ({ path, unpack }) => {
    const app = unpack('data/app.tar.br', scratch(onTestFinished))
    symlinkSync(`${root}node_modules`, `${app}/node_modules`)
    const { options } = readConfig(path('program'))
    const files = ts.sys.readDirectory(app, ['.ts', '.tsx'], undefined, ['app', 'concepts'])
    const paths = { ...options.paths, '@/*': [`${app}/*`] }
    expect(errorsIn(files, { ...options, paths })).toBe('')
  },
  180_000,
)

function readConfig(folder) {
  const { config } = ts.readConfigFile(`${folder}/tsconfig.json`, ts.sys.readFile)
  return ts.parseJsonConfigFileContent(config, ts.sys, folder)
}

const parsed = new Map()

/** Only the given files are checked: `npm run types` covers Cellway's own. */
function errorsIn(files, options) {
  expect(files).not.toEqual([])
  const host = ts.createCompilerHost(options)
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors
  const { getSourceFile } = host
  host.getSourceFile = (name, ...rest) =>
    parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name)

  const program = ts.createProgram(files, options, host)
  const errors = files
    .map(program.getSourceFile)
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
  return ts.formatDiagnostics([...program.getOptionsDiagnostics(), ...errors], host)
}
