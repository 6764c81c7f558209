import type { ReactNode } from 'react'
import { DEFINITION, type Definition } from '../cell/definition.ts'
import { inLayout } from '../cell/layout.ts'
import type { Call } from '../cell/plan.ts'
import { fillSlots } from '../cell/slots.ts'
import { isElement, mapTree } from '../tree/elements.ts'

export type CellState = 'loading' | 'empty' | 'failure'

/** Replaces the outermost cells that have this view with that view. */
export function forceState(story: ReactNode, state: CellState): ReactNode {
  const forced = mapTree(story, (leaf) => {
    if (!isElement(leaf)) return leaf
    const cell = (leaf.type as { [DEFINITION]?: Definition })[DEFINITION]
    const view = cell?.[state]
    if (!view) return leaf
    const { layout = cell.layout, view: _view, ...given } = leaf.props as Call['given']
    const props = cell.slots ? fillSlots(cell.slots, given) : given
    const content = view(props, new Error('This story shows the failure view.'))
    return inLayout(content, { cell, layout, props })
  })
  if (forced === story)
    throw new Error(`No cell in this story has a "${state}" view. Add one to its options.`)
  return forced as ReactNode
}
