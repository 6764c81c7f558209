import { createElement, type ReactNode } from 'react'
import { after, attempt, type Awaitable } from '../support/awaitable.ts'
import { isElement, mapTree } from '../tree/elements.ts'
import { resolve } from '../tree/resolve.ts'
import { drawerOf, LIVE, scoped, type Scope } from '../tree/scope.ts'
import { drawFailure, type Failing } from './failure.ts'

/** Draws a cell's children now. React would call them later, where no `catch` of ours can reach. */
export function drawChildren(
  { cell: { failure }, props }: Failing,
  node: ReactNode,
  scope: Scope,
): Awaitable<ReactNode> {
  return after(resolve(node, scope), (children) =>
    // What stays live in a cached parent is drawn later still, so the failure view stays around it.
    scope.fill && hasLivePart(children)
      ? createElement(Boundary, { cell: { failure }, props, children })
      : children,
  )
}

const Boundary = scoped<Failing & { children: ReactNode }>('Boundary', (boundary, scope) => {
  if (scope.fill) return LIVE
  return attempt(
    () => resolve(boundary.children, scope),
    (error) => drawFailure(boundary, error, scope),
  )
})

function hasLivePart(tree: ReactNode): boolean {
  let found = false
  mapTree(tree, (leaf) => {
    found ||= isElement(leaf) && drawerOf(leaf.type) !== undefined
    return leaf
  })
  return found
}
