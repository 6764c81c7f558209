import type { App } from '../app.ts'
import { type Draft, draftFor, type Print } from '../draft.ts'
import { lineEnd } from '../edit.ts'
import { place } from '../place.ts'
import { FIRST_BARE_SETUP, setupFiles } from '../templates/setup.ts'
import { addDatabaseUrl } from './database-url.ts'
import { editLayout } from './layout.ts'
import { editNextConfig } from './next-config.ts'
import { addPackages, install, packageManager, packagesFor } from './packages.ts'
import { editVitestConfig, findVitestConfig } from './vitest-config.ts'

export interface Parts {
  database: boolean
  tests: boolean
  storybook: boolean
}

/** Wires Cellway into an app. It only ever adds, so it can be run again, and with other options. */
export async function init(app: App, options: Parts & { install: boolean; dryRun?: boolean }, print: Print) {
  const draft = draftFor(app)
  const vitestConfig = findVitestConfig(app)
  const hasStorybook = !!app.find('.storybook')
  const parts = { ...options, tests: options.tests && !vitestConfig }

  const files = await place(app, setupFiles(app, parts))
  // What an earlier run without a database wrote gives way, as long as nobody has edited it.
  const bare = await place(app, setupFiles(app, { ...parts, database: false }))
  const first = await place(app, { 'concepts/application/setup.ts': FIRST_BARE_SETUP })
  for (const [path, text] of Object.entries(files)) {
    const present = app.read(path)
    const isMissing = present === undefined && !(hasStorybook && path.startsWith('.storybook/'))
    const isBare = present !== undefined && options.database && [bare[path], first[path]].includes(present)
    if (isMissing || isBare) draft.write(path, text)
  }
  const setup = `${app.source}concepts/application/setup.ts`
  if (options.database && !draft.read(setup)?.includes('createServices')) {
    draft.tell(
      `To do by hand in ${setup}, which is yours. A scaffold needs these services:\n\n${files[setup]}`,
    )
  }

  if (options.database) addDatabaseUrl(app, draft)
  editLayout(app, draft)
  editNextConfig(app, draft)
  if (options.tests && vitestConfig) editVitestConfig(draft, vitestConfig)
  if (options.storybook && hasStorybook) checkPreview(app, draft)
  ignore(draft, [options.database && '.data', options.storybook && 'storybook-static'])
  const missing = addPackages(
    app,
    draft,
    packagesFor(app, { ...options, storybook: options.storybook && !hasStorybook }),
  )
  const manager = packageManager(app)
  if (missing && !options.install) draft.tell(`Now run: ${manager} install`)
  draft.commit(print, options.dryRun)
  if (options.dryRun) return

  if (missing && options.install) install(app, manager, print)
  const next = options.database ? 'scaffold song title:string seconds:integer' : 'cell song/card title:string'
  print(`\nNext, try: npx cellway generate ${next}`)
}

function checkPreview(app: App, draft: Draft): void {
  const preview = app.find(
    ...['ts', 'tsx', 'js', 'jsx'].map((extension) => `.storybook/preview.${extension}`),
  )
  if (preview && app.read(preview)?.includes('previewCells')) return
  draft.tell(
    `To do by hand in ${preview ?? '.storybook/preview.ts'}: spread previewCells({ services: memoryServices }), ` +
      "from 'cellway/storybook', into the default export. Stories need @storybook/nextjs-vite.",
  )
}

export function ignore(draft: Draft, folders: (string | false)[]): void {
  const text = draft.read('.gitignore') ?? ''
  const listed = text.split('\n').map((line) => line.trim().replace(/^\/|\/$/g, ''))
  const added = folders.filter((folder) => folder && !listed.includes(folder))
  if (added.length === 0) return
  const end = lineEnd(text)
  const start = text === '' || text.endsWith('\n') ? text : text + end
  draft.write(
    '.gitignore',
    start + added.map((folder) => `/${folder}${end}`).join(''),
    `ignores ${added.join(', ')}`,
  )
}
