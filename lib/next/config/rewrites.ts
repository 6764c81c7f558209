import type { NextConfig } from 'next'
import { RELAY_PATH, RELAYED } from '../relay/names.ts'
import { matches, patternOf, shadows, type Routes } from './routes.ts'

type Rewrites = Awaited<ReturnType<NonNullable<NextConfig['rewrites']>>>
type Rewrite = Extract<Rewrites, unknown[]>[number]

/** Next refuses a rewrite whose expression is longer than 4,096 characters, and escapes each "/". */
const MAX_PATTERN = 2000

const header = (key: string, value?: string) => ({ type: 'header' as const, key, ...(value && { value }) })

/** The app's own rewrites, and those that lead to `formRelay`. An app without its route gets none of these. */
export function withRelay(own: Rewrites, { pages, handlers }: Routes): Rewrites {
  if (!handlers.includes(RELAY_PATH)) return own
  const { beforeFiles = [], afterFiles = [], fallback = [] } = Array.isArray(own) ? { afterFiles: own } : own
  const patterns = inGroups(handlers.flatMap((route) => handlerPattern(route, pages) ?? []))

  // The router fetches a link before it can know that no page is there, and then has the browser load it again.
  // Answering that fetch in the handler's place lets the handler run once.
  const spare = (rule: Omit<Rewrite, 'destination'>) =>
    ({ ...rule, has: [...(rule.has ?? []), header('rsc')], destination: RELAY_PATH }) as Rewrite
  const leadsToHandler = ({ destination }: Rewrite) => {
    const fits = (route: string) => matches(route, destination.replace(/\?.*/, ''))
    return handlers.some((route) => fits(route) && !pages.some((page) => fits(page) && shadows(page, route)))
  }
  const spared = (rule: Rewrite) => (leadsToHandler(rule) ? [spare(rule), rule] : [rule])

  // The relay passes on whatever is not a form, so a handler that is not listed here still works.
  const forms: Rewrite = {
    source: `/((?!api/|_next/${patterns[0] ? `|(?:${patterns[0]})/?$` : ''}).*)`,
    has: [header('content-type', 'multipart/form-data.*')],
    missing: [header('next-action'), header('rsc'), header(RELAYED)],
    destination: RELAY_PATH,
  }
  return {
    beforeFiles: [...beforeFiles, forms, ...patterns.map((text) => spare({ source: `/((?:${text}))` }))],
    afterFiles: afterFiles.flatMap(spared),
    fallback: fallback.flatMap(spared),
  }
}

/** For the paths that a route handler gets, less their first "/". */
function handlerPattern(route: string, pages: string[]): string | undefined {
  // Links and uploads under /api are left alone as a whole. Rewrites are public, so none names such a route.
  if (route === RELAY_PATH || route === '/' || /^\/(api(\/|$)|\[\[)/.test(route)) return undefined
  const taken = pages.filter((page) => shadows(page, route)).map((page) => patternOf(page).slice(1))
  const pattern = (taken.length > 0 ? `(?!(?:${taken.join('|')})/?$)` : '') + patternOf(route).slice(1)
  return pattern.length <= MAX_PATTERN ? pattern : undefined
}

function inGroups(patterns: string[]): string[] {
  const groups: string[] = []
  for (const pattern of patterns) {
    const joined = `${groups.at(-1)}|${pattern}`
    if (groups.length > 0 && joined.length <= MAX_PATTERN) groups[groups.length - 1] = joined
    else groups.push(pattern)
  }
  return groups
}
