import type { ReactNode } from 'react'
import { identityOf } from '../cache/key.ts'
import type { CacheOptions } from '../cache/options.ts'
import type { Context } from '../context/context.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { checksum } from '../support/checksum.ts'
import type { Props } from '../tree/elements.ts'
import { batch } from './batch.ts'
import type { Slots } from './slots.ts'
import type { CellOptions, ViewTools } from './types.ts'

export type AnyOptions = CellOptions<Props, unknown, object, Slots, string>
export type AnyView = (props: Props, tools: ViewTools<Props, unknown, object, Slots>) => Awaitable<ReactNode>
type AnyCache = false | CacheOptions<Props, unknown> | undefined

/** The views that one call of `cell` or `extend` gave. */
export interface Layer {
  views: Map<string, AnyView>
  variants: Map<string, Partial<Record<string, AnyView>>>
}

/** A cell's options, merged with those it inherits. */
export interface Definition extends Pick<
  AnyOptions,
  'props' | 'if' | 'load' | 'layout' | 'loading' | 'empty' | 'failure'
> {
  name: string
  /** Part of every cache key. Editing a cell or anything it imports defines it anew, under another id. */
  id: number
  /** The same in every process of a build. It covers the views' code, since two cells may have one name. */
  signature: string
  builders: Extract<AnyOptions['builds'], unknown[]>
  befores: NonNullable<AnyOptions['before']>[]
  helpers: NonNullable<AnyOptions['helpers']>[]
  slots: Slots | undefined
  /** Its own views first, then those it borrows or inherits. */
  layers: Layer[]
  cache: AnyCache
  /** What views say about their own caching, and the same laid over the cell's settings. */
  viewCaches: Map<string, AnyCache>
  caches: Map<string, AnyCache>
  /** The request values that its cached output turned out to depend on. */
  learned: Set<string>
  /** The views that turned out to read the props of an element they were given. */
  contentReaders: Set<string>
}

export const DEFINITION = Symbol.for('cellway.definition')

export function define(name: string, options: AnyOptions, parent?: Definition): Definition {
  const {
    builds = [],
    before,
    helpers,
    slots,
    show,
    views = {},
    variants = {},
    viewsFrom,
    cache,
    loadAll,
    ...plain
  } = options
  const layer: Layer = {
    views: new Map(show && [['show', show]]),
    variants: new Map(Object.entries(variants)),
  }
  const viewCaches = new Map(cache === false ? [] : parent?.viewCaches)
  const cellCache = mergeCache(parent?.cache, cache)
  for (const [view, given] of Object.entries(views)) {
    layer.views.set(view, typeof given === 'function' ? given : given.show)
    if (typeof given === 'function' || given.cache === undefined) continue
    viewCaches.set(view, mergeCache(viewCaches.get(view), given.cache))
  }
  const borrowed = viewsFrom ? definitionOf(viewsFrom, `viewsFrom of cell "${name}"`).layers : []
  const layers = [layer, ...borrowed, ...(parent?.layers ?? [])]
  if (layers.every(({ views }) => views.size === 0)) {
    throw new TypeError(`Cell "${name}" has no view. Give it show, views or viewsFrom.`)
  }
  return {
    ...parent,
    ...plain,
    ...(loadAll && { load: batch(name, loadAll) }),
    name,
    id: identityOf(layer),
    signature: signatureOf(name, layers, [options.load, loadAll, helpers, parent?.signature]),
    builders: [builds, parent?.builders ?? []].flat(),
    befores: [...(parent?.befores ?? []), ...(before ? [before] : [])],
    helpers: [...(parent?.helpers ?? []), ...(helpers ? [helpers] : [])],
    slots: slots ? { ...parent?.slots, ...slots } : parent?.slots,
    layers,
    cache: cellCache,
    viewCaches,
    caches: new Map([...viewCaches].map(([view, own]) => [view, mergeCache(cellCache, own)])),
    learned: new Set(),
    contentReaders: new Set(),
  }
}

export function definitionOf(cell: unknown, source: string): Definition {
  const definition = (cell as { [DEFINITION]?: Definition })[DEFINITION]
  if (definition) return definition
  throw new TypeError(`The ${source} is not a cell. Define it with cell().`)
}

export function helpersOf({ helpers }: Definition, props: Props, context: Context): object {
  // Descriptors, so that a getter stays lazy.
  const add = (all: object, more: object) =>
    Object.defineProperties(all, Object.getOwnPropertyDescriptors(more))
  return helpers.reduce((all, derive) => add(all, derive(props, context)), {})
}

function signatureOf(name: string, layers: Layer[], otherCode: unknown[]): string {
  const views = layers.map(({ views, variants }) => [...views, ...[...variants.values()].map(Object.entries)])
  return `${name}#${checksum([views, otherCode].join())}`
}

function mergeCache(inherited: AnyCache, own: AnyOptions['cache']): AnyCache {
  if (own === undefined) return inherited
  return own && { ...inherited, ...(own === true ? {} : own) }
}
