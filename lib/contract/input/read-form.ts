import { DRAWN, SHOWN } from '../../form/protocol.ts'
import { OverLimit, utf8Length, type Limits } from '../limits.ts'
import type { Node } from '../schema/node.ts'

/** A form's entries as a tree. Objects and lists alike are maps, so that no name can reach a prototype. */
export type Branch = Map<string | number, unknown>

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
  const input: FormInput = { tree: new Map(), shown: undefined }
  let fields = 0
  let bytes = 0

  for (const [name, value] of data) {
    if (name.startsWith('$ACTION')) continue
    if (++fields > limits.fields) throw new OverLimit('fields', limits)

    if (name === SHOWN) (input.shown ??= new Set()).add(value)
    else if (name === DRAWN) input.shown ??= new Set()
    else if (name.startsWith(prefix) && place(input.tree, root, name.slice(prefix.length), value, limits)) {
      if (typeof value === 'string' && (bytes += utf8Length(value)) > limits.bytes)
        throw new OverLimit('bytes', limits)
    }
  }
  return input
}

export function isFormLike(input: unknown): input is FormData | URLSearchParams {
  return typeof (input as FormData | null | undefined)?.getAll === 'function'
}

const NAME = /[^.[\]]*/y
const STEP = /\.([^.[\]]+)|\[([^.[\]]*)\]/y

function place(tree: Branch, root: Node, name: string, value: unknown, limits: Limits): boolean {
  NAME.lastIndex = 0
  NAME.test(name)
  const path: (string | number)[] = [name.slice(0, NAME.lastIndex)]
  let node = fieldOf(root, path[0] as string)

  for (let at = NAME.lastIndex; node && at < name.length; at = STEP.lastIndex) {
    STEP.lastIndex = at
    const match = STEP.exec(name)
    if (!match) return false
    const step = match[1] ?? (match[2] as string)

    if (node.kind !== 'array') {
      path.push(step)
      // Every row may carry an id, declared or not.
      node = fieldOf(node, step) ?? (step === 'id' && typeof path.at(-2) === 'number' ? ID : undefined)
    } else if (/^\d+$/.test(step)) {
      if (Number(step) >= limits.rows) throw new OverLimit('rows', limits)
      path.push(Number(step))
      node = node.item()
    } else if (step !== '' || STEP.lastIndex < name.length) return false
    if (path.length > limits.depth + 1) throw new OverLimit('depth', limits)
  }
  if (!node || node.kind === 'object') return false

  let branch = tree
  const last = path.pop() as string | number
  for (const step of path) branch = branchAt(branch, step)
  if (node.kind !== 'array') branch.set(last, value)
  else branchAt(branch, last).set(branchAt(branch, last).size, value)
  return true
}

const ID = { kind: 'other' } as Node

function fieldOf(node: Node, name: string): Node | undefined {
  if (node.kind === 'object') return node.fields().get(name)
  if (node.kind !== 'union') return undefined
  for (const variant of node.variants()) {
    const field = fieldOf(variant, name)
    if (field) return field
  }
}

function branchAt(parent: Branch, step: string | number): Branch {
  const found = parent.get(step)
  if (found instanceof Map) return found as Branch
  const branch: Branch = new Map()
  parent.set(step, branch)
  return branch
}
