import type { App } from '../app.ts'
import type { Parts } from '../init/init.ts'
import { hasSetting } from '../init/next-config.ts'
import { migrationsOf } from '../migrations.ts'
import type { Files } from '../place.ts'
import { code } from './code.ts'
import { SCHEMA_FILES, SERVICE_FILES } from './services.ts'
import { STYLES } from './styles.ts'

/** The files that `init` adds. */
export function setupFiles(app: App, { database, tests, storybook }: Parts): Files {
  return {
    'concepts/application/setup.ts': database ? setup(app) : BARE_SETUP,
    ...(database && { ...SERVICE_FILES, ...SCHEMA_FILES }),
    'concepts/application/styles/cellway.css': STYLES,
    // A static export cannot have such a route.
    ...(!hasSetting(app, /\boutput\s*:\s*['"]export/) && { 'app/form-relay/route.ts': RELAY }),
    ...(tests && { 'vitest.config.mts': VITEST }),
    ...(storybook && { '.storybook/main.ts': MAIN, '.storybook/preview.ts': preview(app, database) }),
  }
}

const STRICT = code`
// With this and \`strict\` below, a misspelt name is an error, and not only a warning.
declare module 'cellway' {
  interface Checks {
    strict: true
  }
}`

/** As Cellway 0.1 wrote it, which `init` may replace too. */
export const FIRST_BARE_SETUP = code`
import { configure } from 'cellway'

// The services and request values that cells and operations can read go here.
configure({})`

const BARE_SETUP = code`
import { configure } from 'cellway'

${STRICT}

// The services and request values that cells and operations can read go here.
configure({ strict: true })`

export const POSTGRES_IMPORT = "import { postgresDatabase } from 'cellway/postgres'"

export const database = (migrations: string) => code`
const migrations = '${migrations}'

// A PostgreSQL server, or else PostgreSQL in a folder, which serves one process.
const database = process.env.DATABASE_URL
  ? postgresDatabase({ url: process.env.DATABASE_URL, migrations })
  : pgliteDatabase({ folder: process.env.DATA_DIR || '.data', migrations })`

const setup = (app: App) => code`
import { configure } from 'cellway'
import { pgliteDatabase } from 'cellway/pglite'
${POSTGRES_IMPORT}
import { createServices } from './services'

${STRICT}

${database(migrationsOf(app))}

configure({ strict: true, services: createServices(database) })`

const RELAY = code`
import '@/concepts/application/setup'
import { formRelay } from 'cellway/next'

// Keeps the input of a form without JavaScript when its page cannot. withCellway sends such forms here.
const relay = formRelay()

export { relay as GET, relay as POST, relay as PUT, relay as PATCH, relay as DELETE }`

const VITEST = code`
import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { tsconfigPaths: true },
  // Next 15 has tsconfig.json leave JSX as it is.
  oxc: { jsx: { runtime: 'automatic' } },
  test: {
    include: ['tests/**/*.test.{ts,tsx}'],
    // Cellway imports Next's modules without extensions, which Vite can resolve and Node cannot.
    server: { deps: { inline: ['cellway'] } },
  },
})`

const MAIN = code`
import type { StorybookConfig } from '@storybook/nextjs-vite'

export default {
  framework: '@storybook/nextjs-vite',
  stories: ['../stories/**/*.stories.tsx'],
  addons: ['@storybook/addon-docs', '@storybook/addon-a11y'],
} satisfies StorybookConfig`

const preview = (app: App, database: boolean) => code`
${app.find(`${app.source}app/globals.css`) && `import '../${app.source}app/globals.css'`}
import '../${app.source}concepts/application/styles/cellway.css'
import type { Preview } from '@storybook/nextjs-vite'
import { previewCells } from 'cellway/storybook'
${database && `import { memoryServices } from '../${app.source}concepts/application/memory'`}

export default {
  ...previewCells(${database && '{ services: memoryServices }'}),
  parameters: { nextjs: { appDirectory: true } },
} satisfies Preview`
