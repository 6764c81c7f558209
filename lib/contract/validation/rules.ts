import type { Context } from '../../context/context.ts'
import type { Awaitable } from '../../support/awaitable.ts'
import { shared } from '../../support/shared.ts'
import { hasProblems, refuse, type Entry } from '../entry.ts'
import { Problem } from '../input/problem.ts'
import { definitionOf, type Schema } from '../schema/definition.ts'
import { nodeOf, type Node } from '../schema/node.ts'
import { checkChoices } from './choices.ts'

export interface Rule extends RuleOptions {
  field: string
  check(value: unknown, scope: object): Awaitable<boolean | string>
}

export interface RuleOptions {
  /** Names the group that this rule belongs to. */
  group?: string
  /** Runs the rule only when that group passed. The group `schema` is all the fields' own checks. */
  after?: string
}

/** Rules ride on the contract's schema, so that they come along when it is nested in another. */
export const attachedRules = shared('rules', () => new WeakMap<Schema, readonly Rule[]>())

export function rulesOf(schema: Schema | undefined): readonly Rule[] {
  if (!schema) return []
  return (
    attachedRules.get(schema) ?? definitionOf(schema).sides?.flatMap(rulesOf) ?? rulesOf(schema._zod.parent)
  )
}

/** Runs what needs the context: the offered choices, then the rules, a nested contract's before its parent's. */
export async function checkRules(root: Entry, context: Context): Promise<void> {
  const offering: Entry[] = []
  const ruled: { entry: Entry; schemaPassed: boolean }[] = []
  const visit = (entry: Entry) => {
    if (entry.node.options.readOnly) return
    if (!needsContext(entry.node)) return
    entry.children?.forEach(visit)
    if (entry.node.options.options) offering.push(entry)
    if (entry.children && rulesOf(entry.node.core).length > 0)
      ruled.push({ entry, schemaPassed: !hasProblems(entry) })
  }
  visit(root)

  await checkChoices(offering, context)
  for (const { entry, schemaPassed } of ruled) await runRules(entry, schemaPassed, context)
}

const needing = new WeakMap<Node, boolean>()

/** Whether there is a rule or an offered list anywhere in it. Most lists of rows have none, and are passed by. */
function needsContext(node: Node, around: Schema[] = []): boolean {
  if (node.options.options || rulesOf(node.core).length > 0 || around.includes(node.core)) return true
  let needs = needing.get(node)
  if (needs === undefined) {
    const { catchall } = definitionOf(node.core)
    const inside = node.kind === 'array' ? [node.item()] : [...node.fields(), ...node.variants()]
    if (catchall) inside.push(nodeOf(catchall))
    // A schema that makes a new one of itself at each level never repeats, hence the bound.
    needs = around.length > 20 || inside.some((inner) => needsContext(inner, [...around, node.core]))
    needing.set(node, needs)
  }
  return needs
}

async function runRules({ node, children = [], current }: Entry, schemaPassed: boolean, context: Context) {
  const values = Object.fromEntries(
    children.map((child) => [child.node.key, child.broken ? undefined : child.value]),
  )
  const scope = { ...context, values, model: current ?? {} }
  const failed = new Set(schemaPassed ? [] : ['schema'])

  for (const { field, check, group = '', after } of rulesOf(node.core)) {
    const target = children.find((child) => child.node.key === field)
    if (!target) continue
    // A rule that could not run has not passed.
    const runs = !hasProblems(target) && (after === undefined || !failed.has(after))
    const verdict = runs && (await check(target.value, scope))
    if (verdict === true) continue

    failed.add(group)
    if (runs) refuse(target, new Problem(verdict || 'is invalid'))
  }
}
