import { z } from 'zod'
import type { Awaitable } from '../../support/awaitable.ts'
import { refuse, unreadable, type Entry } from '../entry.ts'
import { Problem } from '../input/problem.ts'
import { isCertain } from '../schema/certain.ts'
import { definitionOf, redefine, replaceCore, runSchema, type Schema } from '../schema/definition.ts'
import type { Node } from '../schema/node.ts'
import { problemOf } from './messages.ts'

/**
 * Runs the schemas from the leaves up. Parsing field by field, and not the whole at once, gives every
 * good field its value while others fail, so that rules across fields can still run.
 */
export function checkSchema(entry: Entry): Awaitable<void> {
  const { node, children } = entry
  if (node.options.readOnly) return void (entry.value = entry.current)
  if (entry.broken) return
  // `z.coerce.string()` would make "undefined" of a blank.
  if (entry.value == null && node.required && definitionOf(node.core).coerce)
    return void unreadable(entry, new Problem("can't be blank"))
  // What the model holds has been through the transform already.
  if (!children) return entry.kept && node.transforms ? undefined : parse(entry, node.schema)

  let waiting: PromiseLike<void>[] | undefined
  for (const child of children) {
    if (child.plain || (!child.node.options.readOnly && isCertain(child.node, child.value))) continue
    const checking = checkSchema(child)
    if (checking) (waiting ??= []).push(checking)
  }
  return waiting
    ? Promise.all(waiting).then(checkWhole.bind(null, entry, children))
    : checkWhole(entry, children)
}

function checkWhole(entry: Entry, children: Entry[]): Awaitable<void> {
  const { node } = entry
  entry.broken = children.some(isBroken)
  entry.value = node.kind === 'array' ? children.map((child) => child.value) : assemble(children)
  // An object with no checks of its own has nothing left to run.
  if (!entry.broken && (node.kind === 'array' || node.custom)) return parse(entry, shellOf(node))
}

const isBroken = (entry: Entry) => entry.broken

function assemble(children: Entry[]) {
  const object: Record<string, unknown> = {}
  for (const { node, value } of children) if (value !== undefined) object[node.key] = value
  return object
}

// A NUL marks an issue that has no wording of its own, and so gets ours.
const PARSING = { error: () => '\0', reportInput: true }

function parse(entry: Entry, schema: Schema): Awaitable<void> {
  if (entry.node.custom)
    return z.safeParseAsync(schema, entry.value, PARSING).then((result) => record(entry, result))

  const { value, issues } = runSchema(schema, entry.value)
  if (issues.length > 0) record(entry, z.safeParse(schema, entry.value, PARSING))
  else if (!entry.kept) entry.value = value
}

function record(entry: Entry, result: z.ZodSafeParseResult<unknown>) {
  if (result.success) return void (entry.kept || (entry.value = result.data))

  for (const issue of result.error.issues) {
    const target = issue.path.reduce(descend, entry)
    const problem = issue.message === '\0' ? problemOf(issue, target.node) : new Problem(issue.message)
    // "Can't be blank" says it all.
    if (!target.broken) refuse(target, problem)
    if (issue.code.startsWith('invalid_') && issue.code !== 'invalid_format') target.broken = true
  }
  if (entry.node.transforms) entry.broken = true
  if (entry.broken) entry.value = undefined
}

function descend(entry: Entry, step: PropertyKey): Entry {
  const { children = [] } = entry
  return (typeof step === 'number' ? children[step] : children.find(({ node }) => node.key === step)) ?? entry
}

const shells = new WeakMap<Schema, Schema>()

/** The schema's own checks and transforms, without those of its contents, which have run. */
function shellOf({ schema }: Node): Schema {
  let shell = shells.get(schema)
  if (!shell) {
    shell = replaceCore(schema, (core) =>
      redefine(
        core,
        definitionOf(core).element ? { element: z.unknown() } : { shape: {}, catchall: z.unknown() },
      ),
    )
    shells.set(schema, shell)
  }
  return shell
}
