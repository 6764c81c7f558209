import { Fragment, Profiler, StrictMode, Suspense, type Context } from 'react'
import { isThenable } from '../support/awaitable.ts'
import { clientHooks } from './client-hooks.ts'
import { isElement, markOf, type Element, type Props } from './elements.ts'
import { Mark, type Shape } from './from-shape.ts'
import { withHooks, type HookSlot } from './hooks.ts'
import { attributesOf } from './attributes.ts'
import { isListShape, nameOf } from './shape.ts'

type Component = ((props: Props, ref?: unknown) => unknown) & { displayName?: string }

/** A client component that only React can render. */
export interface Refusal {
  component: unknown
  reason: string
}

interface Run {
  /** Gives the value that a context has above the tree. */
  readOuter: (context: Context<unknown>) => unknown
  /** The values of the providers that the render is inside, innermost last. */
  provided: [context: unknown, value: unknown][]
  called: Set<unknown>
  component?: unknown
  refusal?: Refusal
}

let run: Run | undefined

/** Renders client components down to tags and text, as React's HTML renderer would. */
export function renderClient(
  element: Element,
  slot: HookSlot,
  readOuter: Run['readOuter'],
): { shape: Shape; called: Set<unknown> } | Refusal {
  const own: Run = { readOuter, provided: [], called: new Set(), component: element.type }
  const outer = run
  run = own
  try {
    const shape = withHooks(slot, hooks, () => render(element, own))
    return own.refusal ?? { shape, called: own.called }
  } catch {
    // React renders it next, and so meets the same error or promise.
    return own.refusal ?? { component: own.component, reason: 'throws or suspends on the server' }
  } finally {
    run = outer
  }
}

/** Marks the component that is being rendered, if any, as one that only React can render. */
export function notice(reason: string): void {
  if (run) run.refusal ??= { component: run.component, reason }
}

const STOP = new Error('This component is rendered again, by React.')

/** Like `notice`, and stops the render. The mark stays even if the component catches this. */
export function refuse(reason: string): never {
  notice(reason)
  throw STOP
}

function read(context: Context<unknown>): unknown {
  const provider = run?.provided.findLast(([provided]) => provided === context)
  return provider ? provider[1] : run?.readOuter(context)
}

const hooks = clientHooks({ read, refuse })

function render(node: unknown, run: Run): Shape {
  if (typeof node === 'string') return node
  if (typeof node === 'number' || typeof node === 'bigint') return String(node)
  if (node === null || typeof node !== 'object') return null
  if (isElement(node)) return renderElement(node.type, node.props, run)
  if (isThenable(node)) node.then(undefined, () => {})
  if (!Array.isArray(node)) return refuse('draws something that is not yet an element')

  const shapes: Shape[] = []
  for (const child of node) {
    const shape = render(child, run)
    if (isListShape(shape)) shapes.push(...shape.slice(1))
    else if (shape !== null) shapes.push(shape)
  }
  return shapes.length > 1 ? [Mark.list, ...shapes] : (shapes[0] ?? null)
}

function renderElement(type: unknown, props: Props, run: Run): Shape {
  if (typeof type === 'string') return renderTag(type, props, run)
  if (typeof type === 'function') return call(type, type as Component, props, run)
  if (type === Fragment || type === StrictMode || type === Profiler) return render(props.children, run)
  if (type === Suspense) return [nameOf(type) as string, null, {}, render(props.children, run)]

  const inner = type as { type: unknown; render: Component; _context?: Context<unknown> }
  switch (markOf(type)) {
    case Symbol.for('react.memo'):
      return renderElement(inner.type, props, run)
    case Symbol.for('react.forward_ref'): {
      const { ref = null, ...rest } = props
      return call(type, (given) => inner.render(given, ref), rest, run)
    }
    case Symbol.for('react.context'): {
      run.provided.push([type, props.value])
      const shape = render(props.children, run)
      run.provided.pop()
      return shape
    }
    case Symbol.for('react.consumer'):
      if (inner._context) return render((props.children as Component)(read(inner._context) as Props), run)
  }
  return refuse('draws a lazy component, or one of React’s own such as Activity')
}

function call(type: unknown, component: Component, props: Props, run: Run): Shape {
  const outer = run.component
  run.component = type
  run.called.add(type)
  if (component.prototype?.isReactComponent) refuse('is a class')
  const output = component(props)
  if (run.refusal) throw STOP
  const shape = render(output, run)
  run.component = outer
  return shape
}

function renderTag(tag: string, props: Props, run: Run): Shape {
  const attributes = nameOf(tag) && attributesOf(tag, props)
  if (!attributes) return refuse(`gives <${tag}> an action, or an object that HTML cannot hold`)
  const children = render(props.children, run)
  return children === null ? [tag, null, attributes] : [tag, null, attributes, children]
}
