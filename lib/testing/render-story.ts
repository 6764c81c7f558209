import { act, render, within, type RenderResult } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { createElement, type FunctionComponent } from 'react'

/** What Storybook's `composeStory` and `composeStories` give. */
interface ComposedStory extends FunctionComponent {
  load(): Promise<void>
  play?(context: { canvasElement: HTMLElement }): Promise<void> | undefined
}

/**
 * Renders a story with its cells resolved, and returns Testing Library's queries and the story's play function.
 *
 * @example
 * const { Reviewed } = composeStories(stories, preview)
 * const { getByText } = await renderStory(Reviewed)
 */
export async function renderStory(story: ComposedStory): Promise<RenderResult & { play(): Promise<void> }> {
  await story.load()
  const result = await act(async () => render(createElement(story)))
  const { container } = result
  const tools = { canvasElement: container, canvas: within(container), userEvent: userEvent.setup() }
  return { ...result, play: async () => story.play?.(tools) }
}
