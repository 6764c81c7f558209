import { DRAWN, isReacts, SHOWN } from '../../form/protocol.ts'
import { OverLimit, utf8Length, type Limits } from '../limits.ts'
import type { Node } from '../schema/node.ts'
import { rootPlace } from '../schema/places.ts'
import { Branch, Numbered } from './branch.ts'
import { NEXT, readName, type Step } from './names.ts'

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
  const start = rootPlace(root)
  const steps: Step[] = []
  let fields = 0
  let length = 0

  data.forEach((value: unknown, name: string) => {
    const count = prefix && !name.startsWith(prefix) ? 0 : readName(name, prefix.length, start, limits, steps)
    if (count === 0 && isReacts(name)) return
    if (++fields > limits.fields) throw new OverLimit('fields', limits)

    if (count > 0) {
      let holder: Holder = input.tree
      for (let at = 1; at < count; at++)
        holder = open(holder, steps[at - 1] as Step, typeof steps[at] === 'number')
      const last = steps[count - 1] as Step
      if (steps[count] === NEXT && last !== NEXT) putOrAppend(holder, last, value)
      else put(holder, last, value)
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
  const parts = input instanceof Numbered ? input.rows : input instanceof Branch ? Object.values(input) : []
  return parts.reduce<number>((bytes, part) => bytes + bytesIn(part), 0)
}

type Holder = Branch | Numbered

/** The object or the list under a step, which is made when it is not there yet. */
function open(holder: Holder, step: Step, isList: boolean): Holder {
  const found = typeof step === 'number' ? (holder as Numbered).get(step) : (holder as Branch)[step]
  if (isList ? found instanceof Numbered : found instanceof Branch) return found as Holder
  const made = isList ? new Numbered() : new Branch()
  put(holder, step, made)
  return made
}

/** For a union of a value and a list, a name that is sent again makes it the list. */
function putOrAppend(holder: Holder, step: Step, value: unknown) {
  const earlier = typeof step === 'number' ? (holder as Numbered).get(step) : (holder as Branch)[step]
  if (typeof earlier !== 'string' && !(earlier instanceof Numbered)) return put(holder, step, value)
  const list = open(holder, step, true) as Numbered
  if (list !== earlier) list.append(earlier)
  list.append(value)
}

function put(holder: Holder, step: Step, value: unknown) {
  if (typeof step === 'string') (holder as Branch)[step] = value
  else if (step === NEXT) (holder as Numbered).append(value)
  else (holder as Numbered).set(step, value)
}
