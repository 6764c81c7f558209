import { createElement, Suspense } from 'react'
import type { Entry } from '../cache/entry.ts'
import { findEntries } from '../cache/find.ts'
import type { Lookup } from '../cache/lookup.ts'
import { serve } from '../cache/serve.ts'
import { after, all, attempt, type Awaitable } from '../support/awaitable.ts'
import type { Packed } from '../tree/html.ts'
import { LIVE, type Scope } from '../tree/scope.ts'
import { drawChildren } from './boundary.ts'
import { drawFailure, type Failing } from './failure.ts'
import { drawInLayout } from './layout.ts'
import { planCall, type Call, type Plan } from './plan.ts'
import { Deferred, loadView } from './view.ts'

export type Output = Packed | typeof LIVE

const NOTHING: Packed = { node: null, html: '' }

/** Draws cells side by side, with one read of the store. Nothing here awaits unless a cell does. */
export function drawCells(calls: readonly Call[], scope: Scope): Awaitable<Output[]> {
  const planned = calls.map((call) =>
    attempt<Plan | Output>(
      () => after(planCall(call, scope), (plan) => plan ?? NOTHING),
      (error) => failed({ cell: call.cell, props: call.given }, error, scope),
    ),
  )
  return after(all(planned), (plans) => {
    const lookups: Lookup[] = []
    for (const plan of plans) if (isPlan(plan) && plan.lookup) lookups.push(plan.lookup)
    return after(lookups.length > 0 ? findEntries(lookups, scope.visit) : [], (entries) => {
      let next = 0
      return all(
        plans.map((plan) => (isPlan(plan) ? drawPlan(plan, plan.lookup && entries[next++], scope) : plan)),
      )
    })
  })
}

const isPlan = (value: Plan | Output): value is Plan => value !== LIVE && 'cell' in value

function drawPlan(plan: Plan, entry: Entry | undefined, scope: Scope): Awaitable<Output> {
  const streams = plan.cell.loading && entry?.html === undefined
  const content = streams ? streamContent(plan, entry) : drawContent(plan, entry, scope)
  if (!plan.layout) return content
  const framed = after(content, ({ node }) => drawInLayout(node, plan, scope))
  return after(framed, (node) => ({ node }))
}

function streamContent(plan: Plan, entry: Entry | undefined): Packed {
  const draw = (scope: Scope) => after(drawContent(plan, entry, scope), ({ node }) => node)
  const fallback = plan.cell.loading?.(plan.props)
  return { node: createElement(Suspense, { fallback }, createElement(Deferred, { draw })) }
}

function drawContent(plan: Plan, entry: Entry | undefined, scope: Scope): Awaitable<Packed> {
  const { cell, lookup } = plan
  const source = ({ props }: Lookup, inFill: Scope) => loadView({ ...plan, props }, inFill)
  return attempt(
    () => {
      const output: Awaitable<Packed> = lookup ? serve(lookup, entry, source, scope) : loadView(plan, scope)
      if (!cell.failure) return output
      return after(output, (packed) =>
        packed.html === undefined
          ? after(drawChildren(plan, packed.node, scope), (node) => ({ node }))
          : packed,
      )
    },
    (error) => failed(plan, error, scope),
  )
}

/** Rejects instead of throwing, so that siblings that have already started are still awaited. */
function failed(plan: Failing, error: unknown, scope: Scope): Awaitable<Packed> {
  return attempt<Packed>(
    () => ({ node: drawFailure(plan, error, scope) }),
    (unhandled) => Promise.reject(unhandled),
  )
}
