import { createElement } from 'react'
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
  const cut = mapLeaves(props, (leaf) =>
    isElement(leaf)
      ? standIn(createElement(Hole, { key: leaf.key ?? undefined, [INDEX]: contents.push(leaf) - 1 }))
      : leaf,
  )
  return { props: cut as Props, contents }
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
