import type { ReactNode } from 'react'
import { reportError } from '../context/report-error.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { mapTree } from '../tree/elements.ts'
import { nextId, type Scope } from '../tree/scope.ts'
import { fromSheet, type Sheet } from '../tree/sheet.ts'
import { now } from './clock.ts'
import { inherit, SPENT, type Entry } from './entry.ts'
import { emit } from './events.ts'
import type { Source } from './fill.ts'
import { fillHoles } from './holes.ts'
import { currentOuterCache } from './host.ts'
import { label } from './label.ts'
import type { Lookup } from './lookup.ts'
import { handleMiss } from './misses.ts'
import { sendAlone } from './send.ts'
import { resizeEntry } from './store.ts'
import { isExpired } from './tags.ts'
import { toSheet } from './template.ts'

/** What a cell drew: a node, or a sheet for the list that asked for one. */
export interface Drawn {
  node?: ReactNode
  sheet?: Sheet
  /** Set when no server component is left in it. */
  isResolved?: boolean
}

/** The output of a cached cell, from the entry that the store had or else from a new one. */
export function serve(
  lookup: Lookup,
  found: Entry | undefined,
  source: Source,
  scope: Scope,
  asSheet = false,
): Awaitable<Drawn> {
  const outer = currentOuterCache()
  const finish = (entry: Entry, status: 'hit' | 'stale' | 'miss') => {
    if (scope.fill) inherit(scope.fill, entry)
    outer?.dependOn(entry)
    if (outer && isExpired(entry)) outer.dependOn(SPENT)
    const shown = process.env.NODE_ENV === 'development' ? labelled(entry, lookup, status) : entry
    return outputOf(shown, lookup, scope, asSheet)
  }
  if (!found) return handleMiss(lookup, source, scope, outer).then((entry) => finish(entry, 'miss'))

  const status = found.freshUntil === Infinity || now() < found.freshUntil ? 'hit' : 'stale'
  emit({ type: status, cell: lookup.cell, view: lookup.view })
  if (status === 'stale') handleMiss(lookup, source, { ...scope, fill: undefined }).catch(reportError)
  return finish(found, status)
}

function outputOf(entry: Entry, lookup: Lookup, scope: Scope, asSheet: boolean): Drawn {
  const { sheet } = entry
  const isResolved = !sheet.parts
  const own = <Tree>(tree: Tree) => (isResolved ? tree : personalise(tree, entry, lookup, scope))
  if (!scope.sends || entry.isBare) return { node: own(fromSheet(sheet)), isResolved }
  if (asSheet) return { sheet: isResolved ? sheet : { ...sheet, parts: own(sheet.parts) }, isResolved }

  if (!entry.alone) {
    entry.alone = sendAlone(fromSheet(sheet), lookup.cell, entry.idPrefix)
    resizeEntry(entry)
  }
  return { node: own(entry.alone), isResolved }
}

/** Gives this use of the entry its own ids and the caller's content. */
function personalise<Tree>(tree: Tree, { idPrefix }: Entry, { contents }: Lookup, scope: Scope): Tree {
  if (idPrefix) {
    const own = nextId(scope)
    tree = mapTree(tree, (leaf) => (typeof leaf === 'string' ? leaf.replaceAll(idPrefix, own) : leaf)) as Tree
  }
  return contents.length > 0 ? fillHoles(tree, contents) : tree
}

function labelled(entry: Entry, lookup: Lookup, status: string): Entry {
  const sheet = toSheet(label(fromSheet(entry.sheet), lookup, status), lookup.cell, entry.idPrefix)
  return { ...entry, sheet }
}
