import { existsSync, readdirSync } from 'node:fs'
import { join, sep } from 'node:path'

/** An app's addresses as its folders spell them, such as `/songs/[id]`. */
export interface Routes {
  pages: string[]
  handlers: string[]
}

export function routesOf(root: string, extensions = ['tsx', 'ts', 'jsx', 'js']): Routes {
  const folder = ['app', 'src/app'].map((name) => join(root, name)).find((path) => existsSync(path))
  const files = folder ? readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort() : []
  const named = (name: string) =>
    files
      .map((file) => file.split(sep))
      .filter((parts) => extensions.some((extension) => parts.at(-1) === `${name}.${extension}`))
      .map((parts) => parts.slice(0, -1))
      // A folder that starts with "_" is private, and a group or a slot is not part of the address.
      .filter((folders) => !folders.some((part) => part.startsWith('_')))
      .map((folders) => `/${folders.filter((part) => !/^(\(.*\)|@.*)$/.test(part)).join('/')}`)
      .map((route) => route.replaceAll('/%5F', '/_'))
  return { pages: named('page'), handlers: named('route') }
}

/** A regular expression for the paths of a route, with no group that captures. */
export function patternOf(route: string): string {
  return route.replace(/\/[^/]*/g, (segment) => {
    if (segment.startsWith('/[[...')) return '(?:/.*)?'
    if (segment.startsWith('/[...')) return '/.+'
    if (segment.startsWith('/[')) return '/[^/]+'
    return encodeURI(segment).replace(/[^\w/%-]/g, '\\$&')
  })
}

export const matches = (route: string, path: string) => new RegExp(`^${patternOf(route)}/?$`).test(path)

/** Whether some address fits both routes, and Next gives it to the first. */
export function shadows(first: string, second: string): boolean {
  const [ours = '', ...ourRest] = first.split('/').slice(1)
  const [theirs = '', ...theirRest] = second.split('/').slice(1)
  if (theirs.includes('[...')) return rank(ours) < rank(theirs) && (ours !== '' || theirs.startsWith('[['))
  if (!ours || !theirs || rank(ours) > rank(theirs) || (rank(theirs) === 0 && ours !== theirs)) return false
  const [a, b] = [`/${ourRest.join('/')}`, `/${theirRest.join('/')}`]
  return rank(ours) < rank(theirs) ? overlap(a, b) : shadows(a, b)
}

const overlap = (a: string, b: string) => a === b || matches(a, b) || matches(b, a)

/** A name goes before `[id]`, which goes before `[...rest]`. */
const rank = (segment: string) => (segment.includes('[...') ? 2 : segment.startsWith('[') ? 1 : 0)
