import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from '@/lib/cli/program'
import { temporaryFolder } from '../../../services/support/cleanup'
import { root } from '../../../support/server'
import { pack, save } from './files'

const COMMANDS = [
  'init --no-install',
  'generate scaffold song title:string:unique notes:text:optional mail:email link:url plays:integer price:number live:boolean day:date',
  'generate concept verse words:text --parent song --namespace admin --only list,create',
  'generate cell song/badge label:string',
  'generate contract search words:string',
  'generate operation song/publish check mail',
]

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const versions = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, devDependencies[name] ?? dependencies[name]]))

const FILES = {
  'package.json': JSON.stringify({
    name: 'shop',
    private: true,
    dependencies: versions('next', 'react', 'react-dom'),
    devDependencies: versions('typescript'),
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      jsx: 'react-jsx',
      module: 'esnext',
      moduleResolution: 'bundler',
      paths: { '@/*': ['./*'] },
    },
  }),
  'next.config.ts': `import type { NextConfig } from 'next'\n\nconst nextConfig: NextConfig = {}\n\nexport default nextConfig\n`,
  'app/layout.tsx': `export default function Layout({ children }: { children: React.ReactNode }) {\n  return (\n    <html lang="en">\n      <body>{children}</body>\n    </html>\n  )\n}\n`,
}

/** A Next app in which each generator has run. */
export async function recordApp() {
  const home = temporaryFolder()
  const cwd = join(home, 'app')
  mkdirSync(join(cwd, 'app'), { recursive: true })
  symlinkSync(join(root, 'node_modules'), join(home, 'node_modules'))
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(cwd, file), text)
  for (const line of COMMANDS) {
    if (await run(line.split(' '), { cwd, print() {}, warn: console.error }))
      throw new Error(`${line} failed.`)
  }
  pack('app.tar.br', cwd)
  save('app.json', { commands: COMMANDS })
}
