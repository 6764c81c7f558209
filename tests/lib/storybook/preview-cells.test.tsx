// @vitest-environment jsdom
import { composeStory } from '@storybook/react'
import { cell, operation, slot } from 'cellway'
import { previewCells } from 'cellway/storybook'
import { renderStory } from 'cellway/testing'
import { expect, test, vi } from 'vitest'
import '../../support/cells'

const load = vi.fn(async (_, { greeting }) => greeting)
const Name = cell('name', { show: async (_, { context }) => context.viewer })
const Hello = cell('hello', {
  load,
  layout: ({ children }) => <p>{children}</p>,
  show: ({ mark }, { data }) => (
    <>
      {data} <Name />
      {mark}
    </>
  ),
  loading: () => 'wait',
  empty: () => 'none',
  failure: () => 'sorry',
})

const preview = {
  ...previewCells({ services: () => ({ greeting: 'Hello' }), context: ({ viewer }) => ({ viewer }) }),
  initialGlobals: { viewer: 'Ann' },
}
const show = (story, component = Hello) => renderStory(composeStory(story, { component }, preview))

test('a story loads once, with its args, the services and the globals, inside its decorators', async () => {
  load.mockClear()
  const play = vi.fn()
  const rendered = await show({
    args: { mark: '!' },
    decorators: [(Story) => <main>{<Story />}</main>],
    play,
  })
  expect(rendered.getByRole('main').innerHTML).toBe('<p>Hello Ann!</p>')
  await rendered.play()
  expect(play).toHaveBeenCalledOnce()
  expect(load).toHaveBeenCalledOnce()
})

test('a story can bring its own services and context', async () => {
  const cells = { services: () => ({ greeting: 'Hallo' }), context: { viewer: 'Bo' } }
  expect((await show({ parameters: { cells } })).container).toHaveTextContent('Hallo Bo')
})

test.each([
  ['loading', 'wait'],
  ['empty', 'none'],
  ['failure', 'sorry'],
])('the %s state is one parameter, and an error for a cell that lacks it', async (state, text) => {
  const story = { parameters: { cells: { state } } }
  expect((await show(story)).getByRole('paragraph')).toHaveTextContent(text)
  await expect(show(story, Name)).rejects.toThrow(`No cell in this story has a "${state}" view.`)
})

test('a state is drawn in the layout of the call, with its slots filled', async () => {
  const Titled = Hello.extend('titled', { slots: { title: slot.one({ default: 'Untitled' }) } })
  const layout = ({ title, children }) => (
    <main>
      {title}: {children}
    </main>
  )
  const { getByRole } = await show({ args: { layout }, parameters: { cells: { state: 'empty' } } }, Titled)
  expect(getByRole('main')).toHaveTextContent('Untitled: none')
})

test("an operation that a story calls as it renders gets the story's services", async () => {
  const Greeting = async () => (await operation('greet')()).context.greeting
  expect((await show({}, Greeting)).container).toHaveTextContent('Hello')
})
