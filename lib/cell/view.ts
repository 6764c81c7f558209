import { createElement, type ReactNode } from 'react'
import { label } from '../cache/label.ts'
import type { Context } from '../context/context.ts'
import { withContext } from '../context/visit.ts'
import { after, attempt, isThenable, type Awaitable } from '../support/awaitable.ts'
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
  const draw = (scope: Scope): Awaitable<ReactNode> => {
    const show = () => callView(plan, data, scope, viewChain(plan), () => createElement(Deferred, { draw }))
    // A cached view's own failure is handled where its entry is asked for.
    return scope.fill && plan.lookup ? show() : attempt(show, (error) => drawFailure(plan, error, scope))
  }
  return createElement(Deferred, { draw })
}

function callView(
  plan: Plan,
  data: unknown,
  scope: Scope,
  chain: AnyView[],
  retry?: () => ReactNode,
): Awaitable<ReactNode> {
  const { cell, view, props } = plan
  const [show] = chain
  if (!show) throw unknownView(plan)

  function parent(changes?: Props): ReactNode {
    if (chain.length === 1) throw noParent(cell.name, view)
    const node = callView({ ...plan, props: { ...props, ...changes } }, data, scope, chain.slice(1))
    // The view that asked may be run again, and leave this one unread.
    if (isThenable(node)) node.then(undefined, () => {})
    return node as ReactNode
  }
  const call = (context: Context) =>
    show(props, {
      context,
      data: data as never,
      helpers: helpersOf(cell, props, context),
      slots: props,
      parent,
    })

  const node = scope.fill ? call(scope.fill.context) : withContext(scope.visit, cell, call, retry)
  if (process.env.NODE_ENV !== 'development') return node
  return after(node, (output) => label(output, { cell: cell.name, view }))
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
