import { fromShape, toShape } from './document.ts'
import type { Representer, Type, Types, TypesOf } from './types.ts'

export interface ListTypes<Item extends Types> {
  model: Iterable<Item['model']>
  parsed: Item['parsed'][]
  view: Item['view'][]
  input: readonly Item['input'][]
  options: Item['options']
}

export interface MapTypes<Item extends Types> {
  model: Readonly<Record<string, Item['model']>> | ReadonlyMap<string, Item['model']>
  parsed: Record<string, Item['parsed']>
  view: Record<string, Item['view']>
  input: Readonly<Record<string, Item['input']>>
  options: Item['options']
}

/**
 * A list, as a property's type or as a whole document. `wrap` is the key around a whole document, and `orOne`
 * lets a single item be parsed as a list of one.
 */
export function listOf<const Item extends Type>(
  item: Item,
  { wrap, orOne }: { wrap?: string; orOne?: boolean } = {},
): Representer<ListTypes<TypesOf<Item>>> {
  return fromShape({ kind: 'list', item: toShape(item), root: wrap, orOne }) as never
}

/** Values under any keys, as a property's type or as a whole document. */
export function mapOf<const Item extends Type>(
  item: Item,
  { wrap }: { wrap?: string } = {},
): Representer<MapTypes<TypesOf<Item>>> {
  return fromShape({ kind: 'map', item: toShape(item), root: wrap }) as never
}
