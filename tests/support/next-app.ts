import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { nextCli, root, runNode, startServer } from './server'

const INTL = 'app/intl/request.ts'

/**
 * Makes a Next project of an app folder, against this repository's source. It is a copy, so that one folder
 * can be built in several ways and edited by a test. `only-with-cache-components` is left out unless that is on.
 */
export function nextApp(
  source,
  name,
  { cacheComponents = false, bundler = 'turbopack', reactCompiler = false } = {},
) {
  const cwd = `${root}.scratch/${name}`
  const remove = () => rmSync(cwd, { recursive: true, force: true })
  remove()
  mkdirSync(cwd, { recursive: true })
  const filter = (path) => cacheComponents || !path.includes('only-with-cache-components')
  cpSync(`${root}${source}`, `${cwd}/app`, { recursive: true, filter })

  const config = {
    cacheComponents,
    reactCompiler,
    ...(cacheComponents && { partialPrefetching: true }),
    agentRules: false,
    experimental: { agentUpgrade: false },
    turbopack: { root },
    typescript: { ignoreBuildErrors: true },
  }
  const settings = `{ ...${JSON.stringify(config)}, compress: Boolean(process.env.COMPRESS) }`
  const files = {
    'next.config.mjs': existsSync(`${cwd}/${INTL}`)
      ? `import intl from 'next-intl/plugin'\nexport default intl('./${INTL}')(${settings})`
      : `export default ${settings}`,
    'tsconfig.json': JSON.stringify({ extends: '../../tsconfig.json', include: ['app'] }),
    // Turbopack would otherwise find the catalogue's, which opens a database and logs each request.
    'instrumentation.js': 'export function register() {}',
  }
  for (const [file, text] of Object.entries(files)) writeFileSync(`${cwd}/${file}`, text)

  // Next reads this setting from each file's own text, and refuses it when the option is off.
  for (const file of cacheComponents ? readdirSync(`${cwd}/app`, { recursive: true }) : []) {
    if (/(layout|page)\.tsx$/.test(file) && !readFileSync(`${cwd}/app/${file}`).includes('const instant'))
      appendFileSync(`${cwd}/app/${file}`, 'export const instant = false\n')
  }

  return {
    cwd,
    remove,
    build: () => runNode([nextCli, 'build', `--${bundler}`], { cwd }),
    start: (env = {}) => startServer([nextCli, 'start'], { cwd, env }),
    dev: () => startServer([nextCli, 'dev', `--${bundler}`], { cwd }),
  }
}
