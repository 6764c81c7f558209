import type { z } from 'zod'
import { hasProblems, refuse, type Entry } from '../entry.ts'
import { Problem } from '../input/problem.ts'
import { UNWORDED, worded, type Payload } from '../schema/run.ts'
import { problemOf } from './messages.ts'

/** The message of an issue that stands for one that is on its field already. */
export const REPORTED = '\0reported'

/** Takes a schema's answer: its output as the entry's value, or each issue on the field that it is about. */
export function record(entry: Entry, { value, issues }: Payload): void {
  if (issues.length === 0 && !(entry.node.transforms && hasProblems(entry))) {
    // A stored value stands as it is, unless a `.catch()` has to stand in for it.
    if (!entry.kept || entry.node.catches) entry.value = value
    return
  }

  for (const raw of issues) {
    const issue = worded(raw)
    if (issue.message === REPORTED) continue
    const target = entryAt(entry, issue.path)
    // "Can't be blank" says it all.
    if (!target.broken) refuse(target, problemFor(issue, target))
    const hasNoValue = issue.code.startsWith('invalid_') && issue.code !== 'invalid_format'
    if (hasNoValue || (raw.continue === false && target === entry)) target.broken = true
  }
  if (entry.node.transforms) entry.broken = true
  if (entry.broken) entry.value = undefined
}

function problemFor(issue: z.core.$ZodIssue, target: Entry): Problem {
  if (issue.message !== UNWORDED) return new Problem(issue.message)
  // With no label to follow, a message must be a sentence.
  if (!target.parent && !target.step) return new Problem('These values are not valid together.')
  if (issue.code !== 'invalid_union') return problemOf(issue, target.node)

  // A union with one member beside the blanks is refused for that member's reason.
  const reasons = issue.errors.flatMap((errors) => errors.slice(0, 1)).filter(({ path }) => path.length === 0)
  const reason =
    reasons.find(({ message }) => message !== UNWORDED) ??
    (target.node.kind === 'union'
      ? undefined
      : (reasons.find(({ code }) => code !== 'invalid_value' && code !== 'too_big') ?? reasons[0]))
  return reason && issue.input != null ? problemFor(reason, target) : problemOf(issue, target.node)
}

/** The field at a path, or the nearest one around it. */
function entryAt(entry: Entry, [step, ...rest]: PropertyKey[]): Entry {
  if (step === undefined) return entry
  const { children = [] } = entry
  const child =
    entry.node.kind === 'array'
      ? children[Number(String(step))]
      : children.find(({ node }) => node.key === String(step))
  return child ? entryAt(child, rest) : entry
}
