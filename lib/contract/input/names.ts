import { OverLimit, type Limits } from '../limits.ts'
import type { Node } from '../schema/node.ts'

/** Where a name such as `tracks[0].name` leads. */
export interface Route {
  name: string
  /** The route of the name that followed this one last time. */
  next: Route | undefined
  /** The objects and lists on the way. The fields of one row share this array. */
  way: (string | number)[]
  last: string | number
  /** It names a list, as `tags` and `tags[]` do, so each value is one more item. */
  appends: boolean
}

const MOST_REMEMBERED = 20_000
const LONGEST_REMEMBERED = 100
const remembered = new WeakMap<Node, Map<string, Route>>()

/** Looks names up in a contract. Every submission repeats the same ones, so declared names are parsed once. */
export function router(root: Node, limits: Limits): (name: string) => Route | undefined {
  const known = remembered.get(root)
  const routes = known && known.size < MOST_REMEMBERED ? known : new Map<string, Route>()
  remembered.set(root, routes)
  let before: Route | undefined

  const learn = (name: string) => {
    const route = parse(root, name, limits)
    if (!route || name.length > LONGEST_REMEMBERED) return route
    if (before && typeof before.last === typeof route.last && String(before.way) === String(route.way)) {
      route.way = before.way
    }
    routes.set(name, route)
    return route
  }

  return (name) => {
    // They come in the same order too, and one comparison is cheaper than a look-up.
    if (before?.next?.name === name) return (before = before.next)
    const route = routes.get(name) ?? learn(name)
    if (route && name.length <= LONGEST_REMEMBERED) {
      if (before) before.next = route
      before = route
    }
    return route
  }
}

const STEP = /(?:^|\.)([^.[\]]+)|\[([^.[\]]*)\]/y
const ID = { kind: 'other', key: 'id' } as Node

function parse(root: Node, name: string, limits: Limits): Route | undefined {
  const way: Route['way'] = []
  let node: Node | undefined = root

  for (STEP.lastIndex = 0; STEP.lastIndex < name.length;) {
    const [, key, step = key] = STEP.exec(name) ?? []
    if (step === undefined) return undefined

    if (node.kind !== 'array') {
      // Every row may carry an id, declared or not.
      node = fieldOf(node, step) ?? (step === 'id' && typeof way.at(-1) === 'number' ? ID : undefined)
      if (!node) return undefined
      way.push(node.key)
    } else if (/^\d+$/.test(step)) {
      if (Number(step) >= limits.rows) throw new OverLimit('rows', limits)
      node = node.item()
      way.push(Number(step))
    } else if (step !== '' || STEP.lastIndex < name.length) return undefined
    if (way.length > limits.depth + 1) throw new OverLimit('depth', limits)
  }

  const last = way.pop()
  return last === undefined || node.kind === 'object'
    ? undefined
    : { name, next: undefined, way, last, appends: node.kind === 'array' }
}

function fieldOf(node: Node, name: string): Node | undefined {
  if (node.kind === 'object') return node.fields().find(({ key }) => key === name)
  if (node.kind !== 'union') return undefined
  for (const variant of node.variants()) {
    const field = fieldOf(variant, name)
    if (field) return field
  }
}
