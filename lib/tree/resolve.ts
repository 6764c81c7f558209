import { Suspense, type ReactNode } from 'react'
import { after, all, attempt, isThenable, type Awaitable } from '../support/awaitable.ts'
import {
  isClientReference,
  isElement,
  mapLeaves,
  markOf,
  standIn,
  withKey,
  withProps,
  type Element,
  type Props,
} from './elements.ts'
import { callWithHooks, NEEDS_REACT } from './hooks.ts'
import { drawerOf, LIVE, nextId, type Scope } from './scope.ts'

/** Calls every server component in a tree. What is left are host elements, text and client components. */
export function resolve(node: unknown, scope: Scope): Awaitable<ReactNode> {
  if (node === null || typeof node !== 'object') return node as ReactNode
  if (isElement(node)) return resolveElement(node, scope)
  if (isThenable(node)) return node.then((value) => resolve(value, scope))
  if (!(Symbol.iterator in node)) return node as unknown as ReactNode
  return resolveAll(Array.isArray(node) ? node : Array.from(node as Iterable<unknown>), scope)
}

function resolveAll(nodes: unknown[], scope: Scope): Awaitable<ReactNode[]> {
  // A sibling that throws at once must not leave an earlier one's rejection unhandled.
  return all(nodes.map((node) => attempt(() => resolve(node, scope), rejected)))
}

const rejected = (error: unknown) => Promise.reject<never>(error)

function resolveElement(element: Element, scope: Scope): Awaitable<ReactNode> {
  const { type, props } = element
  if (typeof type === 'string' || typeof type === 'symbol') {
    return (type as unknown) === Suspense ? resolveSuspense(element, scope) : resolveChildren(element, scope)
  }
  const draw = drawerOf(type)
  const watch = draw ? undefined : scope.fill?.holes?.forComponent(props)
  const component = draw ? () => draw(props, scope) : bindComponent(type, watch?.props ?? props)
  if (!component) return resolveProps(element, scope)

  let output: Awaitable<unknown>
  try {
    output = callWithHooks<unknown>(component, () => nextId(scope))
  } catch (error) {
    // Outside Next a client component is an ordinary function, and its hooks are what gives it away.
    if (error === NEEDS_REACT && !draw) return resolveProps(element, scope)
    if (watch?.looked()) return element
    throw error
  }
  // One that looked at its caller's element, as `asChild` does, must see the real one in each request.
  if (watch && isThenable(output))
    output = output.then(undefined, (error) => watch.looked() || rejected(error))
  return after(output, (node) =>
    node === LIVE || watch?.looked()
      ? element
      : after(resolve(node, scope), (resolved) => standIn(withKey(resolved, element.key))),
  )
}

function bindComponent(type: unknown, props: Props): (() => unknown) | undefined {
  if (isClientReference(type)) return undefined
  if (typeof type === 'function') return type.prototype?.isReactComponent ? undefined : () => type(props)
  if (markOf(type) === Symbol.for('react.memo')) return bindComponent((type as { type: unknown }).type, props)
  if (markOf(type) !== Symbol.for('react.forward_ref') || props.ref) return undefined
  return bindComponent((type as { render: unknown }).render, props)
}

function resolveChildren(element: Element, scope: Scope): Awaitable<ReactNode> {
  const before = element.props.children
  if (before === null || typeof before !== 'object') return element
  return after(resolve(before, scope), (children) =>
    isSame(children, before) ? element : withProps(element, { children }),
  )
}

function isSame(resolved: unknown, before: unknown): boolean {
  if (!Array.isArray(resolved) || !Array.isArray(before)) return resolved === before
  return resolved.every((child, index) => child === before[index])
}

function resolveSuspense(element: Element, scope: Scope): Awaitable<ReactNode> {
  if (!scope.streams) {
    return after(
      resolveAll([element.props.fallback, element.props.children], scope),
      ([fallback, children]) => withProps(element, { fallback, children }),
    )
  }
  const content = attempt(() => resolve(element.props.children, scope), rejected)
  // React reads the promise when it renders, which may be after it has failed.
  if (isThenable(content)) content.then(undefined, () => {})
  return after(resolve(element.props.fallback, scope), (fallback) =>
    withProps(element, { fallback, children: content }),
  )
}

/** A client component may take server components in any prop. */
function resolveProps(element: Element, scope: Scope): Awaitable<ReactNode> {
  return after(resolveElementsIn(element.props, scope), (props) =>
    props === element.props ? element : withProps(element, props),
  )
}

/** Resolves the elements inside arrays and plain objects, and leaves every other value as it is. */
export function resolveElementsIn<Value>(value: Value, scope: Scope): Awaitable<Value> {
  const found: Element[] = []
  mapLeaves(value, (leaf) => (isElement(leaf) && found.push(leaf), leaf))
  if (found.length === 0) return value
  return after(resolveAll(found, scope), (resolved) => {
    let next = 0
    return mapLeaves(value, (leaf) => (isElement(leaf) ? resolved[next++] : leaf)) as Value
  })
}
