import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../support/server'
import { writeFiles } from './support'

const SHOP = join(root, 'tests/package/shop')

const SETTINGS = `
  basePath: process.env.BASE_PATH,
  rewrites: async () => [
    { source: '/download', destination: '/api/export' },
    { source: '/upload/:name', destination: '/files/:name' },
  ],`

/** Adds pages, routes and rewrites of its own to an app, as its developer would. Do this before `init`. */
export function addShop(app, { cacheComponents = true } = {}) {
  const paths = readdirSync(SHOP, { recursive: true }).filter((path) => statSync(join(SHOP, path)).isFile())
  const adapted = (text) => (cacheComponents ? text : text.replace('export const instant = false\n\n', ''))
  const config = readFileSync(join(app, 'next.config.ts'), 'utf8')
  writeFiles(app, {
    ...Object.fromEntries(paths.map((path) => [path, adapted(readFileSync(join(SHOP, path), 'utf8'))])),
    'next.config.ts': config.replace(' = {', ` = {${SETTINGS}`),
  })
}
