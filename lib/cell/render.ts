import { Fragment, createElement, type ReactNode } from 'react'
import { startVisit, type VisitOptions } from '../context/visit.ts'
import { isClientReference, isElement, mapTree } from '../tree/elements.ts'
import { resolve } from '../tree/resolve.ts'

export type RenderOptions = VisitOptions

/**
 * Renders cells to HTML outside a page, for a mail or a script.
 *
 * @example
 * const html = await renderToHtml(<WelcomeMail name={name} />, { context: { locale: 'de' } })
 */
export async function renderToHtml(node: ReactNode, options?: RenderOptions): Promise<string> {
  const tree = await resolveCells(node, options)
  mapTree(tree, refuseClientComponent)
  const { renderToStaticMarkup } = await import('react-dom/server')
  return renderToStaticMarkup(createElement(Fragment, null, tree))
}

/** Calls every cell and async component once, which leaves a tree that any React renderer takes. */
export async function resolveCells(
  node: ReactNode,
  options?: RenderOptions,
  streams = false,
): Promise<ReactNode> {
  return resolve(node, { visit: startVisit(options), streams })
}

function refuseClientComponent(leaf: unknown): unknown {
  if (!isElement(leaf) || !isClientReference(leaf.type)) return leaf
  const { $$id } = leaf.type as { $$id?: string }
  throw new Error(
    `The client component ${$$id} needs a page to run in. Use a plain element, such as <a> for <Link>.`,
  )
}
