// @vitest-environment jsdom
import { composeStories } from '@storybook/react'
import { configure } from 'cellway'
import { renderStory } from 'cellway/testing'
import { expect, test } from 'vitest'
import preview from '@/.storybook/preview'
import * as stories from '@/stories/concepts/album/operations.stories'

// In Storybook's own test each story follows another, whose services are still configured.
test.each(['Trace', 'ChosenAtRunTime'])(
  'the story %s renders when it is the first to be opened',
  async (name) => {
    configure({ services: {} })
    const { container } = await renderStory(composeStories(stories, preview)[name])
    expect(container).toHaveTextContent('contract.validate')
  },
)
