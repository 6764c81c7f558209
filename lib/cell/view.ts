import { createElement, type ReactNode } from 'react'
import { label } from '../cache/label.ts'
import type { Context } from '../context/context.ts'
import { withContext } from '../context/visit.ts'
import { after, attempt, type Awaitable } from '../support/awaitable.ts'
import type { Props } from '../tree/elements.ts'
import { scoped, type Scope } from '../tree/scope.ts'
import { helpersOf, type AnyView } from './definition.ts'
import { drawFailure } from './failure.ts'
import type { Plan } from './plan.ts'

/** Runs `load`, and gives its data with the element that draws the view. */
export function loadView(plan: Plan, scope: Scope): Awaitable<{ data: unknown; node: ReactNode }> {
  const { cell, props } = plan
  const { load, empty } = cell
  if (!load) return { data: undefined, node: viewElement(plan, undefined) }

  const read = (context: Context) => load(props, context)
  return after(scope.fill ? read(scope.fill.context) : withContext(scope.visit, cell, read), (data) => {
    const isEmpty = data === null || data === undefined || (empty && Array.isArray(data) && data.length === 0)
    return { data, node: isEmpty ? empty?.(props) : viewElement(plan, data) }
  })
}

/** A view is a component of its own, so that it can use hooks although `load` has awaited. */
export const Deferred = scoped<{ draw: (scope: Scope) => Awaitable<ReactNode> }>('View', ({ draw }, scope) =>
  draw(scope),
)

function viewElement(plan: Plan, data: unknown): ReactNode {
  const show = (context: Context) => {
    const node = callView(plan, data, context)
    if (process.env.NODE_ENV !== 'development') return node
    return after(node, (output) => label(output, { cell: plan.cell.name, view: plan.view }))
  }
  const draw = (scope: Scope): Awaitable<ReactNode> => {
    // A cached view's own failure is handled where its entry is asked for.
    if (scope.fill && plan.lookup) return show(scope.fill.context)
    const again = () => createElement(Deferred, { draw })
    return attempt(
      () => (scope.fill ? show(scope.fill.context) : withContext(scope.visit, plan.cell, show, again)),
      (error) => drawFailure(plan, error, scope),
    )
  }
  return createElement(Deferred, { draw })
}

function callView(plan: Plan, data: unknown, context: Context): Awaitable<ReactNode> {
  const { cell, view } = plan
  const chain = viewChain(plan)

  const call = (depth: number, props: Props): Awaitable<ReactNode> => {
    const show = chain[depth]
    if (!show) throw depth === 0 ? unknownView(plan) : noParent(cell.name, view)
    const parent = (changes?: Props) => call(depth + 1, { ...props, ...changes }) as ReactNode
    return show(props, {
      context,
      data: data as never,
      helpers: helpersOf(cell, props, context),
      slots: props,
      parent,
    })
  }
  return call(0, plan.props)
}

/** The view to draw, and then each one that it overrides. */
function viewChain({ cell, view, variant }: Plan): AnyView[] {
  const chain: AnyView[] = []
  for (const { views, variants } of cell.layers) {
    const special = variant === undefined ? undefined : variants.get(variant)?.[view]
    const plain = views.get(view)
    if (special) chain.push(special)
    if (plain) chain.push(plain)
  }
  return chain
}

function unknownView({ cell, view }: Plan): Error {
  const names = new Set(cell.layers.flatMap(({ views }) => [...views.keys()]))
  return new Error(`Cell "${cell.name}" has no view "${view}". Its views are: ${[...names].join(', ')}.`)
}

const noParent = (cell: string, view: string) =>
  new Error(`View "${view}" of cell "${cell}" called parent(), but it overrides no other view.`)
