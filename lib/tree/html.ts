import { createElement, Suspense, type ReactNode } from 'react'
import type { Awaitable } from '../support/awaitable.ts'
import { holdsObject } from './attributes.ts'
import { fromShape, Mark, type ElementShape, type Shape, type Shapes } from './from-shape.ts'
import { isElementShape, isListShape, isScalar, nameOf } from './shape.ts'

export type ToHtml = (node: ReactNode) => string

/** A shape with its static parts as HTML. `html` is set when all of it is static and can stand beside other HTML. */
export interface Packed {
  shape: Shape
  html?: string
}

// React moves the first group into the head, and draws the second by what is around it, so both stay elements.
const MANAGED = new Set([
  ...['html', 'head', 'body', 'title', 'meta', 'link', 'base', 'style', 'script', 'noscript', 'template'],
  ...['textarea', 'select', 'optgroup', 'option'],
])

// The HTML parser drops a first newline in these, and React adds one to make up for it.
const PREFORMATTED = new Set(['pre', 'listing'])

const SUSPENSE = nameOf(Suspense)

let toHtml: ToHtml | undefined

/** Next refuses a static import of React's HTML renderer in a server component, but allows this one. */
export function loadRenderer(): Awaitable<ToHtml> {
  if (toHtml) return toHtml
  return import('react-dom/server').then(({ renderToString }) => {
    // Inside <svg> React accepts tags such as clipPath.
    return (toHtml = (node) =>
      renderToString(createElement('svg', null, node)).slice('<svg>'.length, -'</svg>'.length))
  })
}

/** React's cost is per element, so each static part becomes one string inside its own host element. */
export function pack(shape: Shape, toHtml: ToHtml): Packed {
  const render = (part: Shape) => toHtml(fromShape(part, { types: [] }))
  if (!isStatic(shape) || !isElementShape(shape) || !gainsFromHtml(shape)) {
    const html = isStatic(shape) ? render(shape) : undefined
    // Text at either end would run into its neighbour's.
    return { shape: packParts(shape, render), html: html?.match(/^<.*>$/s) ? html : undefined }
  }
  const html = render(shape)
  // React escapes ">" in attributes, so the first one ends the opening tag.
  return { shape: holding(shape, html.slice(html.indexOf('>') + 1, html.lastIndexOf('<'))), html }
}

/** Builds the static elements once, so that a request builds only those around what is live. The result is no longer JSON. */
export function prebuild(shape: Shape): Shape {
  if (isListShape(shape)) return [Mark.list, ...shape.slice(1).map(prebuild)]
  if (!isElementShape(shape) || typeof shape[0] === 'number') return shape
  if (isStatic(shape)) return [Mark.built, fromShape(shape, { types: [] }) as Shape]
  const [type, key, attributes, children] = shape
  return children === undefined ? shape : [type, key, attributes, prebuild(children)]
}

export const canHoldHtml = (type: unknown): type is string => isPlainTag(type) && !PREFORMATTED.has(type)

function packParts(shape: Shape, render: (part: Shape) => string): Shape {
  if (isListShape(shape)) return [Mark.list, ...shape.slice(1).map((item) => packParts(item, render))]
  // A client component may clone the elements it is given or read their children, so those keep their shape.
  if (!isElementShape(shape) || typeof shape[0] === 'number') return shape
  const [type, key, attributes, children] = shape
  if (children === undefined) return shape
  if (gainsFromHtml(shape) && isStatic(children)) return holding(shape, render(children))
  return [type, key, attributes, packParts(children, render)]
}

const holding = ([type, key, attributes]: ElementShape, html: string): Shape => [
  type,
  key,
  { ...attributes, dangerouslySetInnerHTML: { __html: html } },
]

function isStatic(shape: Shape | undefined): boolean {
  if (shape === undefined || isScalar(shape) || isUndefined(shape)) return true
  if (isListShape(shape)) return shape.every(isStatic)
  if (!isElementShape(shape)) return false
  const [type, , attributes, children] = shape
  const fits = type === '' || (type === SUSPENSE && isStatic(attributes.fallback))
  return (fits || (isPlainTag(type) && hasStaticAttributes(type, attributes))) && isStatic(children)
}

function hasStaticAttributes(tag: string, attributes: Shapes): boolean {
  // React adds a preload to the page for any other image.
  if (tag === 'img' && attributes.loading !== 'lazy') return false
  for (const name in attributes) {
    const value = attributes[name] as Shape
    if (isPlain(value)) continue
    if (!holdsObject(name) || Array.isArray(value) || !Object.values(value as Shapes).every(isPlain))
      return false
  }
  return true
}

const isUndefined = (shape: Shape) => Array.isArray(shape) && shape[0] === Mark.undefined

const isPlain = (shape: Shape) => isScalar(shape) || isUndefined(shape)

const gainsFromHtml = ([type, , , children]: ElementShape) => canHoldHtml(type) && hasElement(children)

const hasElement = (shape: Shape | undefined): boolean =>
  isListShape(shape) ? shape.some(hasElement) : isElementShape(shape)

const isPlainTag = (type: unknown): type is string =>
  typeof type === 'string' && type !== '' && type[0] !== '$' && !MANAGED.has(type)
