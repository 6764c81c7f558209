import { z } from 'zod'
import { after, type Awaitable } from '../../support/awaitable.ts'
import { property, unreadable, type Entry } from '../entry.ts'
import { Problem } from '../input/problem.ts'
import { definitionOf } from '../schema/definition.ts'
import { isExactlyOptional, type Node } from '../schema/node.ts'
import { isMisuse, ownProblem, runSchema, UNWORDED, worded } from '../schema/run.ts'
import { record } from './record.ts'

/** Checks a field that has no value. */
export function checkBlank(entry: Entry): Awaitable<void> {
  const { node, value } = entry
  if (value === undefined && !node.required && (entry.absent || isExactlyOptional(node)))
    return checkAbsent(entry)
  // `z.coerce.string()` would make "undefined" of a blank.
  if (node.required && definitionOf(node.core).coerce) return refuseBlank(entry)
  return after(runSchema(node.schema, value), (payload) =>
    node.required && node.kind === 'text' && payload.issues.length > 0
      ? refuseBlank(entry)
      : record(entry, payload),
  )
}

/** Zod tells a key that is left out from one that is `undefined`, and only an object knows which it is. */
function checkAbsent(entry: Entry): Awaitable<void> {
  const { schema, transforms } = entry.node
  if (!entry.node.custom && !entry.node.wrapped && !entry.node.initial && !transforms) return
  return after(runSchema(z.object({ field: schema }), {}), ({ value, issues }) =>
    record(entry, {
      value: property(value, 'field'),
      issues: issues.map((issue) => ({ ...issue, path: issue.path?.slice(1) })),
    }),
  )
}

/** In the schema's words if it has any: those for an empty text where one was sent, and else for a missing one. */
async function refuseBlank(entry: Entry): Promise<void> {
  const { node, input } = entry
  const ofMissing = ownProblem(node, undefined)
  const ofEmpty =
    node.kind === 'text' && (typeof input === 'string' || !ofMissing) && (await problemOfEmpty(node))
  unreadable(entry, ofEmpty || (ofMissing ?? new Problem("can't be blank")))
}

async function problemOfEmpty({ schema }: Node): Promise<Problem | undefined> {
  try {
    const issues = (await runSchema(schema, '')).issues.map(worded)
    // After an unworded `.min(2)`, what a pattern says would be beside the point.
    const own = issues.find(
      ({ code, message }, at) => message !== UNWORDED && (at === 0 || code === 'too_small'),
    )
    return own && new Problem(own.message)
  } catch (error) {
    if (!isMisuse(error)) throw error
  }
}
