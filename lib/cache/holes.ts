import { createElement } from 'react'
import { isPlainObject } from '../support/plain-object.ts'
import {
  isElement,
  mapLeaves,
  mapTree,
  standIn,
  withProps,
  type Element,
  type Props,
} from '../tree/elements.ts'
import { LIVE, scoped } from '../tree/scope.ts'

const INDEX = 'cellwayHole'

const Hole = scoped<Props>('Hole', () => LIVE)

/** Swaps each element in the props for a numbered hole, so the caller's content is never cached. */
export function cutHoles(props: Props): { props: Props; contents: Element[] } {
  const contents: Element[] = []
  if (!mayHoldElement(props, 0)) return { props, contents }
  const cut = mapLeaves(props, (leaf) =>
    isElement(leaf)
      ? standIn(createElement(Hole, { key: leaf.key ?? undefined, [INDEX]: contents.push(leaf) - 1 }))
      : leaf,
  )
  return { props: cut as Props, contents }
}

const MAX_DEPTH = 6

/** Runs for each item of each list, so it is kept quick: it copies nothing, and gives up on what is deep or circular. */
function mayHoldElement(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (depth > MAX_DEPTH || '$$typeof' in value) return true
  if (Array.isArray(value)) return value.some((item) => mayHoldElement(item, depth + 1))
  if (!isPlainObject(value)) return false
  for (const name in value) if (mayHoldElement(value[name], depth + 1)) return true
  return false
}

export function fillHoles<Tree>(tree: Tree, contents: readonly Element[]): Tree {
  return mapTree(tree, (leaf) => {
    const content = isElement(leaf) && contents[holeIndex(leaf) ?? -1]
    if (!content) return leaf
    // The view may have cloned the element to give it props or a key.
    const { [INDEX]: _index, ...added } = fillHoles(leaf.props, contents)
    return withProps(content, { ...added, key: leaf.key ?? undefined })
  }) as Tree
}

export const holeIndex = (element: Element) => element.props[INDEX] as number | undefined
