import { startVisit } from '../../lib/context/visit'
import { isElement, mapTree, withProps } from '../../lib/tree/elements'
import { Expand, ExpandList } from '../../lib/tree/expand'
import { resolve } from '../../lib/tree/resolve'

/** Marks a component as Next marks an export of a 'use client' module. React still renders it. */
export const asClient = (component) =>
  Object.assign(component, { $$typeof: Symbol.for('react.client.reference') })

asClient(Expand)
asClient(ExpandList)

/** What React's payload delivers for one request: server components resolved, and shared objects made anew, once. */
export async function sent(node, options) {
  const copies = new Map()
  const copy = (object, make) => copies.get(object) ?? copies.set(object, make()).get(object)
  const fresh = (template) =>
    copy(template, () => ({ ...template, types: copy(template.types, () => [...template.types]) }))

  function deliver(leaf) {
    if (!isElement(leaf) || ![Expand, ExpandList].includes(leaf.type)) return leaf
    const { template, templates, parts } = leaf.props
    const own = template ? { template: fresh(template) } : { templates: templates.map(fresh) }
    return withProps(leaf, { ...own, parts: mapTree(parts, deliver) })
  }
  return mapTree(await resolve(node, { visit: startVisit(options), streams: false, sends: true }), deliver)
}
