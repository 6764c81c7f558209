import { representer } from 'cellway'
import { afterEach, expect, test, vi } from 'vitest'

const odd = 'a"]; throw 1 //\n\\'
const model = { id: 0, title: null, year: null, at: new Date(0), [odd]: false }
const render = () =>
  representer('song')
    .property('id', 'integer')
    .property('title', 'string')
    .property('year', 'integer', { nullable: true })
    .property('gone', 'integer', { nullable: true })
    .property('at', 'date')
    .property(odd, 'boolean')
    .render(model)

afterEach(() => vi.unstubAllGlobals())

test('rendering is the same where functions cannot be made from text', () => {
  const expected = { id: 0, year: null, at: '1970-01-01T00:00:00.000Z', [odd]: false }
  expect(render()).toStrictEqual(expected)

  const refuse = vi.fn(function () {
    throw new EvalError('Code generation from strings disallowed')
  })
  vi.stubGlobal('Function', refuse)
  const rendered = render()
  vi.unstubAllGlobals()
  expect(refuse).toHaveBeenCalledOnce()
  expect(rendered).toStrictEqual(expected)
})
