import { createElement, type ReactElement, type ReactNode } from 'react'
import { clearCache } from '../cache/store.ts'
import { resolveCells } from '../cell/render.ts'
import { configure } from '../context/configure.ts'
import type { RequestValues, Services } from '../context/context.ts'

/** What stories run against. Give it to `previewCells`, or to one story as `parameters.cells`. */
export interface StorySetup {
  /** Called for each render, so that a story starts with fresh data. */
  services?: () => Services
  context?: RequestValues | ((globals: Record<string, unknown>) => RequestValues)
}

/** The part of Storybook's story context that is used here. */
interface Story {
  args: object
  globals: Record<string, unknown>
  parameters: { cells?: StorySetup }
  loaded: { cells?: ReactNode }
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
    const services = (own.services ?? defaults.services)?.()
    const context = { ...valuesOf(defaults, story), ...valuesOf(own, story) }
    // A form's action runs later, and finds the same services and viewer here.
    configure({ ...(services && { services }), request: () => context })
    clearCache()

    const { originalStoryFn, args } = story
    const Render = () => originalStoryFn(args as never, story as never) as ReactNode
    return { cells: await resolveCells(createElement(Render), { services, context }, true) }
  }

  function showResolved(draw: (changes: object) => ReactElement, { loaded }: Story) {
    return draw({ originalStoryFn: () => loaded.cells })
  }

  return { loaders: [resolveStory], decorators: [showResolved] }
}

const valuesOf = ({ context }: StorySetup, { globals }: Story) =>
  typeof context === 'function' ? context(globals) : context
