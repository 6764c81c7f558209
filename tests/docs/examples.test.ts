import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, parse } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { generate } from '../support/prisma/generate'
import { root } from '../support/server'
import { examplesIn, exportsOf, importsFor } from './examples'

const PAGES = ['README.md', ...readdirSync(`${root}docs`).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
)
const read = (page) => readFileSync(root + page, 'utf8')

// An example may use, without importing it, what these export. The first to have a name wins.
const ENTRY_POINTS = [
  'lib',
  'lib/next',
  'components',
  'lib/client',
  'lib/testing',
  'lib/drizzle',
  'lib/prisma',
  'lib/image',
]
const GIVENS = ts.sys.readDirectory(`${root}tests/docs/givens`)
const SHARED = [
  `${root}tests/docs/givens/all.ts`,
  ...ENTRY_POINTS.map((folder) => `${root}${folder}/index.ts`),
  ...ts.sys.readDirectory(`${root}lib/formats`),
  ...ts.sys.readDirectory(`${root}concepts`, ['.ts', '.tsx']),
]
const sourcesFor = (page) => [...GIVENS.filter((file) => parse(file).name === parse(page).name), ...SHARED]

test('every TypeScript example in the manual compiles', { timeout: 300_000 }, async () => {
  await generate('docs', /```prisma\n(.*?)```/s.exec(read('docs/prisma.md'))[1])
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const host = ts.createCompilerHost(options)
  const sources = ts.createProgram([...GIVENS, ...SHARED], options, host)

  const examples = PAGES.flatMap((page) => {
    const homes = exportsOf(sourcesFor(page), sources)
    return examplesIn(page, read(page)).map((example) => ({
      ...example,
      code: importsFor(example, homes) + example.code,
    }))
  })
  const program = ts.createProgram([...SHARED, ...examples.map(({ file }) => file)], options, {
    ...host,
    getSourceFile(file, target) {
      const example = examples.find((one) => one.file === file)
      if (example) return ts.createSourceFile(file, example.code, target)
      return sources.getSourceFile(file) ?? host.getSourceFile(file, target)
    },
  })

  const problems = examples.flatMap(({ page, line, file }) => {
    const source = program.getSourceFile(file)
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ start, messageText }) =>
        `${page}:${line + source.getLineAndCharacterOfPosition(start).line} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    )
  })
  expect(examples.length).toBeGreaterThan(50)
  expect(problems).toEqual([])
})

test.each(PAGES)('the links in %s lead to a file and a heading', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, '')
      .replaceAll(' ', '-')
  const prose = read(page).replaceAll(/^```.*?^```/gms, '')
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? `${dirname(page)}/${path}` : page
    if (!existsSync(root + target)) return true
    return (
      anchor && ![...read(target).matchAll(/^#+ (.+)/gm)].some(([, heading]) => anchorOf(heading) === anchor)
    )
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
