import { createElement, type ReactElement, type ReactNode } from 'react'
import { resolveCells } from '../cell/render.ts'
import { configure } from '../context/settings.ts'
import type { RequestValues, Services } from '../context/context.ts'
import { forceState, type CellState } from './force-state.ts'
import { StoryFrame } from './story-frame.tsx'

/** What stories run against. Give it to `previewCells`, or to one story as `parameters.cells`. */
export interface StorySetup {
  /** Called for each render, so that a story starts with fresh data. */
  services?: () => Services
  context?: RequestValues | ((globals: Record<string, unknown>) => RequestValues)
  /** Draws this view of the story's cell, whatever its data. */
  state?: CellState
}

/** The part of Storybook's story context that is used here. */
export interface Story {
  args: object
  globals: Record<string, unknown>
  parameters: { cells?: StorySetup }
  loaded: { cells?: { tree: ReactNode; enter: () => void } }
  originalStoryFn: (args: never, story: never) => unknown
}

/**
 * Lets stories render cells and async components. Spread the result into `.storybook/preview.ts`.
 *
 * @example
 * export default { ...previewCells({ services: () => memoryServices(rows) }) } satisfies Preview
 */
export function previewCells(defaults: StorySetup = {}) {
  // A loader runs once for each set of args and before the play function, which a suspended render would not.
  async function resolveStory(story: Story): Promise<Story['loaded']> {
    const own = story.parameters.cells ?? {}
    // A new object each time, which also gives the story cache entries of its own.
    const services = { ...(own.services ?? defaults.services)?.() } as Services
    const context = { ...valuesOf(defaults, story), ...valuesOf(own, story) }

    const enter = () => configure({ services, request: () => context })

    function Render() {
      // For an operation that the story calls as it renders.
      enter()
      const node = story.originalStoryFn(story.args as never, story as never) as ReactNode
      return own.state ? forceState(node, own.state) : node
    }
    const tree = await resolveCells(createElement(Render), { services, context }, true)
    return { cells: { tree, enter } }
  }

  function showResolved(draw: (changes: object) => ReactElement, { loaded: { cells } }: Story): ReactElement {
    if (!cells) throw new Error('This story was rendered without its loaders. In a test, use renderStory().')
    return createElement(StoryFrame, {
      enter: cells.enter,
      children: draw({ originalStoryFn: () => cells.tree }),
    })
  }

  return { loaders: [resolveStory], decorators: [showResolved] }
}

const valuesOf = ({ context }: StorySetup, { globals }: Story) =>
  typeof context === 'function' ? context(globals) : context
