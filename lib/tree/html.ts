import { createElement, Fragment, Suspense, type ReactNode } from 'react'
import type { Awaitable } from '../support/awaitable.ts'
import { isElement, mapLeaves, standIn, withProps, type Element, type Props } from './elements.ts'

export type ToHtml = (node: ReactNode) => string

/** A resolved tree with its static parts as HTML. `html` is set when all of it is static. */
export interface Packed {
  node: ReactNode
  html?: string
}

// React moves the first group into the head, and tracks the state of the second, so both stay elements.
const MANAGED = new Set([
  ...['html', 'head', 'body', 'title', 'meta', 'link', 'base', 'style', 'script', 'noscript', 'template'],
  ...['input', 'textarea', 'select', 'optgroup', 'option'],
])

// The HTML parser drops a first newline in these, and `innerHTML` does not.
const PREFORMATTED = new Set(['pre', 'listing'])

let toHtml: ToHtml | undefined

/** Next refuses a static import of React's HTML renderer in a server component, but allows this one. */
export function loadRenderer(): Awaitable<ToHtml> {
  if (toHtml) return toHtml
  return import('react-dom/server').then(({ renderToStaticMarkup }) => {
    // Inside <noscript> React adds no preload links for images, and inside <svg> it accepts tags such as clipPath.
    const wrap = (node: ReactNode) => createElement('noscript', null, createElement('svg', null, node))
    return (toHtml = (node) =>
      renderToStaticMarkup(wrap(node)).slice('<noscript><svg>'.length, -'</svg></noscript>'.length))
  })
}

/** React's cost is per element, so each static part becomes one string inside its own host element. */
export function pack(node: ReactNode, toHtml: ToHtml): Packed {
  if (!isStatic(node)) return { node: packParts(node, toHtml) }
  const html = toHtml(node)
  if (!isElement(node) || !gainsFromHtml(node)) return { node: packParts(node, toHtml), html }
  // React escapes ">" in attributes, so the first one ends the opening tag.
  return { node: holding(node, html.slice(html.indexOf('>') + 1, html.lastIndexOf('<'))), html }
}

export function isStatic(node: unknown): boolean {
  if (node === null || typeof node !== 'object') return typeof node !== 'function'
  if (Array.isArray(node)) return node.every(isStatic)
  if (!isElement(node)) return false
  const type: unknown = node.type
  const fits = type === Fragment || type === Suspense || (isPlainTag(type) && hasStaticAttributes(node.props))
  return fits && isStatic(node.props.children)
}

export function canHoldHtml(type: unknown): boolean {
  return isPlainTag(type) && !PREFORMATTED.has(type)
}

export function holding(element: Element, html: string): Element {
  const { children, ...attributes } = element.props
  const key = element.key ?? undefined
  return standIn(
    createElement(element.type, { ...attributes, key, dangerouslySetInnerHTML: { __html: html } }),
  )
}

function packParts(node: unknown, toHtml: ToHtml): ReactNode {
  if (Array.isArray(node)) return node.map((child) => packParts(child, toHtml))
  if (!isElement(node)) return node as ReactNode
  const children = node.props.children as ReactNode
  if (gainsFromHtml(node) && isStatic(children)) return holding(node, toHtml(children))
  return packInside(node, toHtml)
}

function packInside(element: Element, toHtml: ToHtml): Element {
  const { type, props } = element
  if (typeof type === 'string' || typeof type === 'symbol') {
    return hasElement(props.children)
      ? withProps(element, { children: packParts(props.children, toHtml) })
      : element
  }
  // A component may clone the elements it is given or read their children, so those keep their shape.
  const packed = mapLeaves(props, (leaf) => (isElement(leaf) ? packInside(leaf, toHtml) : leaf)) as Props
  return packed === props ? element : withProps(element, packed)
}

const gainsFromHtml = (element: Element) => canHoldHtml(element.type) && hasElement(element.props.children)

const hasElement = (node: unknown): boolean => (Array.isArray(node) ? node.some(hasElement) : isElement(node))

// A custom element may take its props as properties, which HTML cannot carry.
const isPlainTag = (type: unknown): type is string =>
  typeof type === 'string' && !MANAGED.has(type) && !type.includes('-')

function hasStaticAttributes(props: Props): boolean {
  for (const name in props) {
    const value = props[name]
    if (name === 'children' || name === 'style' || name === 'dangerouslySetInnerHTML' || !value) continue
    if (typeof value === 'function' || typeof value === 'object' || name === 'autoFocus') return false
  }
  return true
}
