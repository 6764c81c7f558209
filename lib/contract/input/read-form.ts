import { DRAWN, SHOWN } from '../../form/protocol.ts'
import { OverLimit, utf8Length, type Limits } from '../limits.ts'
import type { Node } from '../schema/node.ts'
import { Branch, Numbered } from './branch.ts'
import { router, type Route } from './names.ts'

export interface FormInput {
  tree: Branch
  /** The controls that send nothing when empty, yet were on the page. Only `<Form>` reports them. */
  shown: Set<unknown> | undefined
}

/** Sorts the entries into a tree in one pass, keeping only the paths that the contract declares. */
export function readForm(
  data: FormData | URLSearchParams,
  root: Node,
  limits: Limits,
  prefix = '',
): FormInput {
  const input: FormInput = { tree: new Branch(), shown: undefined }
  const routeOf = router(root, limits)
  let way: Route['way'] | undefined
  let holder: Holder = input.tree
  let fields = 0
  let length = 0

  data.forEach((value: unknown, name: string) => {
    const route = prefix ? name.startsWith(prefix) && routeOf(name.slice(prefix.length)) : routeOf(name)
    if (!route && name.startsWith('$ACTION')) return
    if (++fields > limits.fields) throw new OverLimit('fields', limits)

    if (route) {
      if (route.way !== way) holder = follow(input.tree, route)
      way = route.way
      place(holder, route, value)
      if (typeof value === 'string') length += value.length
    } else if (name === SHOWN) (input.shown ??= new Set()).add(value)
    else if (name === DRAWN) input.shown ??= new Set()
  })

  // A unit of length is at most three bytes, so most forms need no exact count.
  if (length * 3 > limits.bytes && (length > limits.bytes || bytesIn(input.tree) > limits.bytes)) {
    throw new OverLimit('bytes', limits)
  }
  return input
}

export function isFormLike(input: unknown): input is FormData | URLSearchParams {
  return typeof (input as FormData | null | undefined)?.getAll === 'function'
}

function bytesIn(input: unknown): number {
  if (typeof input === 'string') return utf8Length(input)
  const parts =
    input instanceof Numbered ? [...input.values()] : input instanceof Branch ? Object.values(input) : []
  return parts.reduce<number>((bytes, part) => bytes + bytesIn(part), 0)
}

type Holder = Branch | Numbered

function follow(tree: Branch, { way, last }: Route): Holder {
  let holder: Holder = tree
  for (let at = 0; at < way.length; at++) {
    holder = open(holder, way[at] as string | number, typeof (way[at + 1] ?? last) === 'number')
  }
  return holder
}

function place(holder: Holder, { last, appends }: Route, value: unknown) {
  if (!appends) return put(holder, last, value)
  const list = open(holder, last, true) as Numbered
  list.set(list.size, value)
}

/** The object or the list under a step, which is made when it is not there yet. */
function open(holder: Holder, step: string | number, isList: boolean): Holder {
  const found = typeof step === 'number' ? (holder as Numbered).get(step) : (holder as Branch)[step]
  if (isList ? found instanceof Numbered : found instanceof Branch) return found as Holder
  const made = isList ? new Numbered() : new Branch()
  put(holder, step, made)
  return made
}

function put(holder: Holder, step: string | number, value: unknown) {
  if (typeof step === 'number') (holder as Numbered).set(step, value)
  else (holder as Branch)[step] = value
}
