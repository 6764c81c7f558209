import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../support/server'
import { writeFiles } from './support'

const SETTINGS = `
  basePath: process.env.BASE_PATH,
  rewrites: async () => [
    { source: '/download', destination: '/api/export' },
    { source: '/upload/:name', destination: '/files/:name' },
  ],`

/** Adds pages, routes and rewrites of its own to an app, as its developer would. Do this before `init`. */
export function addShop(app, options?) {
  const config = readFileSync(join(app, 'next.config.ts'), 'utf8')
  writeFiles(app, { 'next.config.ts': config.replace(' = {', ` = {${SETTINGS}`) })
  addPages(app, 'shop', options)
}

/** Copies a folder that is beside this file into an app. */
export function addPages(app, name, { cacheComponents = true } = {}) {
  const folder = join(root, 'tests/package', name)
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  )
  const adapted = (text) => (cacheComponents ? text : text.replace('export const instant = false\n\n', ''))
  writeFiles(
    app,
    Object.fromEntries(paths.map((path) => [path, adapted(readFileSync(join(folder, path), 'utf8'))])),
  )
}
