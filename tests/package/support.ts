import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll } from 'vitest'
import { root } from '../support/server'

// As in a user's terminal: without the runner's settings, and without this repository's programs on the PATH.
const own = Object.entries(process.env).filter(
  ([name]) => !/^(NODE_ENV|DATA_DIR|VITEST.*|npm_(?!config_).*)$/.test(name),
)
const env = {
  ...Object.fromEntries(own),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.startsWith(root))
    .join(':'),
  NO_COLOR: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
}

/** Runs a program to its end and gives what it printed. A failure throws with that. */
export async function sh(cwd, program, ...args) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 }).catch(
    (error) => {
      throw new Error(`${error.message}\n${error.stdout}`)
    },
  )
  return stdout
}

/** A folder outside the checkout, so that nothing in it can resolve this repository's packages. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'cellway-package-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(
      join(folder, path),
      typeof content === 'string' ? content : JSON.stringify(content, null, 2),
    )
  }
}

const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'))
export const locked = (...names) =>
  Object.fromEntries(names.map((name) => [name, packages[`node_modules/${name}`].version]))

/** What `create-next-app --yes` makes, less its web fonts, which need the network. */
export async function createNextApp(app) {
  const program = join(root, 'node_modules/create-next-app/dist/index.js')
  // A folder of its own for settings, or it would take the answers that this machine's user last gave.
  const settings = [`XDG_CONFIG_HOME=${dirname(app)}`, `HOME=${dirname(app)}`]
  await sh(dirname(app), 'env', ...settings, 'node', program, app, '--yes', '--skip-install', '--disable-git')
  const layout = readFileSync(join(app, 'app/layout.tsx'), 'utf8')
  writeFiles(app, {
    'app/layout.tsx': layout.replace(
      /^.*next\/font.*\n|^const geist[^]*?^}\);\n\n|\$\{geist\w+\.variable\} /gm,
      '',
    ),
  })
}

/** The least that Next runs, with the compiler options of create-next-app. */
export const minimalApp = ({ source = '', paths, config = '' }) => ({
  'package.json': {
    name: 'shop',
    private: true,
    scripts: { build: 'next build' },
    dependencies: locked('next', 'react', 'react-dom'),
    devDependencies: locked('typescript', '@types/node', '@types/react', '@types/react-dom'),
  },
  'tsconfig.json': {
    compilerOptions: {
      target: 'ES2017',
      lib: ['dom', 'dom.iterable', 'esnext'],
      module: 'esnext',
      moduleResolution: 'bundler',
      jsx: 'react-jsx',
      strict: true,
      skipLibCheck: true,
      isolatedModules: true,
      noEmit: true,
      declaration: true,
      paths,
    },
    include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '**/*.mts', '.storybook/*'],
    exclude: ['node_modules'],
  },
  'next.config.ts': `const config = {\n  agentRules: false,\n  ${config}\n}\n\nexport default config\n`,
  [`${source}app/icon.svg`]: '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1" />',
  [`${source}app/page.tsx`]: 'export default function Home() {\n  return <h1>Home</h1>\n}\n',
  [`${source}app/layout.tsx`]: `import type { ReactNode } from 'react'

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <main>{children}</main>
      </body>
    </html>
  )
}
`,
})
