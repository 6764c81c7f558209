import { createElement, Suspense } from 'react'
import type { Entry } from '../cache/entry.ts'
import { findEntries } from '../cache/find.ts'
import { isContentRead, type ContentWasRead } from '../cache/hole-watch.ts'
import { explain } from '../cache/html/explain.ts'
import type { Lookup } from '../cache/lookup.ts'
import { serve, type Drawn } from '../cache/serve.ts'
import { after, all, attempt, type Awaitable } from '../support/awaitable.ts'
import { resolveElementsIn } from '../tree/resolve.ts'
import { LIVE, type Scope } from '../tree/scope.ts'
import { drawChildren } from './boundary.ts'
import { drawFailure, type Failing } from './failure.ts'
import { drawInLayout } from './layout.ts'
import { planCall, type Call, type Plan } from './plan.ts'
import { Deferred, loadView } from './view.ts'

export type Output = Drawn | typeof LIVE

const NOTHING: Drawn = { node: null, isResolved: true }

/** Draws cells side by side, with one read of the store. Nothing here awaits unless a cell does. */
export function drawCells(calls: readonly Call[], scope: Scope, asSheets = false): Awaitable<Output[]> {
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
        plans.map((plan) =>
          isPlan(plan) ? drawPlan(plan, plan.lookup && entries[next++], scope, asSheets) : plan,
        ),
      )
    })
  })
}

const isPlan = (value: Plan | Output): value is Plan => value !== LIVE && 'cell' in value

function drawPlan(plan: Plan, entry: Entry | undefined, scope: Scope, asSheet: boolean): Awaitable<Output> {
  // Leaving Suspense out on a hit mounts the content anew after the next miss.
  const streams = plan.cell.loading && !entry?.isInert
  const content = streams
    ? streamContent(plan, entry)
    : drawContent(plan, entry, scope, asSheet && !plan.layout)
  if (!plan.layout) return content
  const framed = after(content, ({ node }) => drawInLayout(node, plan, scope))
  return after(framed, (node) => ({ node }))
}

function streamContent(plan: Plan, entry: Entry | undefined): Drawn {
  const draw = (scope: Scope) => after(drawContent(plan, entry, scope), ({ node }) => node)
  const fallback = plan.cell.loading?.(plan.props)
  return { node: createElement(Suspense, { fallback }, createElement(Deferred, { draw })) }
}

function drawContent(plan: Plan, entry: Entry | undefined, scope: Scope, asSheet = false): Awaitable<Drawn> {
  const { cell, lookup } = plan
  const source = ({ props }: Lookup, inFill: Scope) => loadView({ ...plan, props }, inFill)
  return attempt(
    () => {
      const output: Awaitable<Drawn> = lookup
        ? serve(lookup, entry, source, scope, asSheet)
        : loadView(plan, scope)
      if (!cell.failure) return output
      return after(output, (drawn) => (drawn.isResolved ? drawn : drawLiveParts(plan, drawn, scope)))
    },
    (error) =>
      lookup && isContentRead(error) ? drawUncached(plan, error, scope) : failed(plan, error, scope),
  )
}

/** A cached parent gives up this one fill too, and keeps the cell live from the next on. */
function drawUncached(plan: Plan, error: ContentWasRead, scope: Scope): Awaitable<Drawn> {
  const { cell, view, lookup } = plan
  if (error.key === lookup?.key) {
    cell.contentReaders.add(view)
    explain(
      `Cell "${cell.name}" is cached, but is drawn for each request that gives it an element: its view reads ` +
        "that element's props. Move the reading into a component of its own.",
    )
  }
  return scope.fill ? Promise.reject(error) : drawContent({ ...plan, lookup: undefined }, undefined, scope)
}

function drawLiveParts(plan: Plan, { node, sheet }: Drawn, scope: Scope): Awaitable<Drawn> {
  if (!sheet) return after(drawChildren(plan, node, scope), (drawn) => ({ node: drawn }))
  return after(resolveElementsIn(sheet.parts, scope), (parts) => ({ sheet: { ...sheet, parts } }))
}

/** Rejects instead of throwing, so that siblings that have already started are still awaited. */
function failed(plan: Failing, error: unknown, scope: Scope): Awaitable<Drawn> {
  return attempt<Drawn>(
    () => ({ node: drawFailure(plan, error, scope) }),
    (unhandled) => Promise.reject(unhandled),
  )
}
