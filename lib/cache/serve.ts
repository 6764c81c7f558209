import type { ReactNode } from 'react'
import { reportError } from '../context/report-error.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { mapTree } from '../tree/elements.ts'
import type { Packed } from '../tree/html.ts'
import { nextId, type Scope } from '../tree/scope.ts'
import { now } from './clock.ts'
import { inherit, SPENT, type Entry } from './entry.ts'
import { emit } from './events.ts'
import type { Source } from './fill.ts'
import { fillHoles } from './holes.ts'
import { currentOuterCache } from './host.ts'
import { label } from './label.ts'
import type { Lookup } from './lookup.ts'
import { handleMiss } from './misses.ts'
import { isExpired } from './tags.ts'

/** The output of a cached cell, from the entry that the store had or else from a new one. */
export function serve(
  lookup: Lookup,
  found: Entry | undefined,
  source: Source,
  scope: Scope,
): Awaitable<Packed> {
  const outer = currentOuterCache()
  const finish = (entry: Entry, status: 'hit' | 'stale' | 'miss') => {
    if (scope.fill) inherit(scope.fill, entry)
    outer?.dependOn(entry)
    if (outer && isExpired(entry)) outer.dependOn(SPENT)
    const output = personalise(entry, lookup, scope)
    return process.env.NODE_ENV === 'development' ? { node: label(output.node, lookup, status) } : output
  }
  if (!found) return handleMiss(lookup, source, scope, outer).then((entry) => finish(entry, 'miss'))

  const status = found.freshUntil === Infinity || now() < found.freshUntil ? 'hit' : 'stale'
  emit({ type: status, cell: lookup.cell, view: lookup.view })
  if (status === 'stale') handleMiss(lookup, source, { ...scope, fill: undefined }).catch(reportError)
  return finish(found, status)
}

/** Gives this use of the entry its own ids and the caller's content. */
function personalise(entry: Entry, { contents }: Lookup, scope: Scope): Packed {
  const { idPrefix } = entry
  let { node, html } = entry
  if (idPrefix) {
    const own = nextId(scope)
    const rename = (leaf: unknown) => (typeof leaf === 'string' ? leaf.replaceAll(idPrefix, own) : leaf)
    node = mapTree(node, rename) as ReactNode
    html = html?.replaceAll(idPrefix, own)
  }
  return { node: contents.length > 0 ? fillHoles(node, contents) : node, html }
}
