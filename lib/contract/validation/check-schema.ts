import { z } from 'zod'
import { after, type Awaitable } from '../../support/awaitable.ts'
import { assemble, hasProblems, property, type Entry } from '../entry.ts'
import { toPlain } from '../input/branch.ts'
import { WrongType } from '../input/problem.ts'
import { isCertain } from '../schema/certain.ts'
import { checksOf, type Schema } from '../schema/definition.ts'
import { replaceCore } from '../schema/layers.ts'
import { ownProblem, runSchema } from '../schema/run.ts'
import { shellOf } from '../schema/shell.ts'
import { checkBlank } from './check-blank.ts'
import { record, REPORTED } from './record.ts'

/**
 * Runs the schemas from the leaves up. Parsing field by field, and not the whole at once, gives every
 * good field its value while others fail, so that rules across fields can still run.
 */
export function checkSchema(entry: Entry): Awaitable<void> {
  const { node } = entry
  if (node.options.readOnly) return void (entry.value = entry.current)
  const checking = entry.broken ? reword(entry) : check(entry)
  return node.catches ? after(checking, () => fallBack(entry)) : checking
}

function check(entry: Entry): Awaitable<void> {
  const { node, children } = entry
  if (!children) {
    // What the model holds has been through the transform already.
    if (entry.kept && node.transforms) return
    return entry.value == null ? checkBlank(entry) : parse(entry, node.schema)
  }

  let waiting: PromiseLike<void>[] | undefined
  for (const child of children) {
    if (child.plain || (!child.node.options.readOnly && !child.broken && isCertain(child.node, child.value)))
      continue
    const checking = checkSchema(child)
    if (checking) (waiting ??= []).push(checking)
  }
  return waiting
    ? Promise.all(waiting).then(checkWhole.bind(null, entry, children))
    : checkWhole(entry, children)
}

function checkWhole(entry: Entry, children: Entry[]): Awaitable<void> {
  const { node } = entry
  const values = children.map((child) => child.value)
  entry.broken = children.some(isBroken)
  entry.value = node.kind === 'array' ? values : assemble(children, values)
  // An object with no checks of its own has nothing left to run.
  if (node.kind !== 'array' && !node.custom) return
  if (entry.broken) return checkRegardless(entry, children)
  if (!node.custom) return parse(entry, shellOf(node.schema))
  // A transform gets only what was found good.
  if (node.transforms && hasProblems(entry)) return parse(entry, shellOf(node.core))
  return after(parse(entry, shellOf(node.schema)), () => handDown(entry, children))
}

const isBroken = (entry: Entry) => entry.broken

function parse(entry: Entry, schema: Schema): Awaitable<void> {
  const running = runSchema(schema, entry.value)
  return 'then' in running ? running.then((payload) => record(entry, payload)) : record(entry, running)
}

/** A refinement with a `when` decides for itself whether to run beside fields that have no value. */
function checkRegardless(entry: Entry, children: Entry[]): Awaitable<void> {
  const checks = checksOf(entry.node.core).filter(({ _zod: { def } }) => def.check === 'custom' && def.when)
  if (checks.length === 0) return
  const failing = z.unknown().check(({ issues }) => {
    for (const { step, input } of children.filter(hasProblems))
      issues.push({ code: 'custom', path: [step], input, message: REPORTED })
  })
  entry.broken = false
  return after(parse(entry, failing.check(...(checks as []))), () => void (entry.broken = true))
}

/** The parts are what is saved, so they take on what an `.overwrite()` or a `.catch()` made of the whole. */
function handDown(entry: Entry, children: Entry[]): void {
  const { node, value } = entry
  if (node.transforms || entry.broken) return
  if (node.kind === 'array') {
    const rows: unknown[] = Array.isArray(value) ? value : []
    entry.replaced =
      rows.length !== children.length || children.some((row, at) => !Object.is(row.value, rows[at]))
  } else if (typeof value !== 'object' || value === null) entry.replaced = true
  else {
    for (const child of children) {
      const given = property(value, child.node.key)
      if (!Object.is(given, child.value)) Object.assign(child, { value: given, kept: false, replaced: true })
    }
  }
}

/** Input of the wrong type never reached the schema, which may have words for it. */
function reword(entry: Entry): void {
  const own = entry.problems?.[0] instanceof WrongType && ownProblem(entry.node, entry.input)
  if (own) entry.problems = [own]
}

/** Nor did it reach the `.catch()`. A form's rows and groups keep their errors: one typo must not replace them all. */
function fallBack(entry: Entry): Awaitable<void> {
  if (!hasProblems(entry) || (entry.children && toPlain(entry.input) !== entry.input)) return
  const refusing = replaceCore(entry.node.schema, () => z.never())
  return after(runSchema(refusing, entry.input ?? entry.current), ({ value, issues }) => {
    if (issues.length > 0) return
    Object.assign(entry, {
      value,
      children: undefined,
      problems: undefined,
      broken: false,
      suspect: false,
      kept: false,
    })
  })
}
