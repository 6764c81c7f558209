import { type Document, isAlias, isMap, isScalar, isSeq, type Node } from 'yaml'
import { rootOf } from '../representer/document.ts'
import { variantOf, type Property, type Shape } from '../representer/shape.ts'

type Visitor = (node: unknown, shape: Shape, property?: Property) => void

/** Shows each node with the shape that it will be read as, through aliases and `<<` too. */
export function walkDocument(document: Document, shape: Shape, visitor: Visitor): void {
  const targets = new Map<unknown, Node | undefined>()
  const seen = new Map<Shape, Set<unknown>>()

  function resolve(node: unknown): unknown {
    if (!isAlias(node)) return node
    if (!targets.has(node)) targets.set(node, node.resolve(document))
    return targets.get(node)
  }

  /** A map's values by key. Its own come before those that it merges in. */
  function valuesOf(node: unknown, values = new Map<unknown, unknown>(), merged = new Set<unknown>()) {
    if (!isMap(node) || merged.has(node)) return values
    merged.add(node)
    const sources: unknown[] = []
    for (const { key, value } of node.items) {
      const name = isScalar(key) ? key.value : key
      const given = resolve(value)
      if (typeof name === 'symbol') sources.push(isSeq(given) ? given.items : given)
      else if (!values.has(name)) values.set(name, given)
    }
    for (const source of sources.flat()) valuesOf(resolve(source), values, merged)
    return values
  }

  function walk(node: unknown, shape: Shape, property?: Property): void {
    visitor(node, shape, property)
    if (shape.kind === 'scalar') return
    // Aliases can lead to one node by very many ways.
    const walked = seen.get(shape) ?? new Set()
    if (walked.has(node)) return
    seen.set(shape, walked.add(node))

    if (shape.kind === 'list') {
      for (const item of isSeq(node) ? node.items : [node]) walk(resolve(item), shape.item)
      return
    }
    const values = valuesOf(node)
    if (shape.kind === 'map') return values.forEach((value) => walk(value, shape.item))
    const { properties } = variantOf(
      shape,
      (key) => (values.get(key) as { value?: unknown } | undefined)?.value,
    )
    for (const each of properties) if (values.has(each.key)) walk(values.get(each.key), each.shape, each)
  }

  const { contents } = document
  // A list of many is wrapped in the plural, so there the only key is the root.
  const values = rootOf(shape) ? valuesOf(contents) : undefined
  const body = values ? (values.get(rootOf(shape)) ?? [...values.values()][0]) : contents
  walk(body, isSeq(body) && shape.kind !== 'list' ? { kind: 'list', item: shape } : shape)
}
