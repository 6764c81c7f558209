// @vitest-environment jsdom
import { cell, failWith, operation } from 'cellway'
import { matchers, renderCell } from 'cellway/testing'
import { expect, test } from 'vitest'

expect.extend(matchers())

const Publish = operation('song/publish')
  .step('find', () => true)
  .step('check', ({ title }) => Boolean(title) || failWith({ errors: { title: ['is missing'] } }))

test('operation matchers read the end and the errors', async () => {
  const [good, bad] = [await Publish({ title: 'A' }), await Publish()]
  expect(good).toSucceed()
  expect(good).not.toFailWith(undefined)
  expect(bad).not.toSucceed()
  expect(bad).toEndIn('failure')
  expect(bad).toFailWith({ title: [expect.stringContaining('missing')] })
  expect(bad).not.toFailWith({ year: ['is missing'] })
})

test('a failure prints the errors and the trace', async () => {
  const result = await Publish()
  expect(() => expect(result).toSucceed()).toThrow(
    /to end in "success". It ended in "failure" with {"title":\["is missing"\]}.*├─ find +success.*└─ check +failure/s,
  )
  expect(() => expect(result).not.toEndIn('failure')).toThrow(
    'Expected the operation not to end in "failure"',
  )
})

test('a result that was not awaited is an error, under .not too', () => {
  expect(() => expect(Publish()).not.toSucceed()).toThrow('Is an await missing?')
})

const Badge = cell('badge', {
  if: ({ count }) => count > 0,
  cache: true,
  show: ({ count }) => <b>{count}</b>,
})

test('toRenderNothing shows what was rendered instead', async () => {
  expect(await renderCell(<Badge count={0} />)).toRenderNothing()
  const shown = await renderCell(<Badge count={1} />)
  expect(() => expect(shown).toRenderNothing()).toThrow('It gave: <b>1</b>')
})

test('cache matchers judge the latest render, for one cell or for all', async () => {
  const Bar = cell('bar', { cache: true, show: () => <Badge count={2} /> })
  const rendered = await renderCell(<Badge count={2} />)
  expect(rendered).toMissCache()
  await rendered.rerender(<Bar />)
  expect(rendered).toHitCache(Badge)
  expect(rendered).toMissCache(Bar)
  expect(() => expect(rendered).toHitCache()).toThrow('The render had: hit badge, miss bar.')

  await rendered.rerender(<p />)
  expect(rendered).not.toHitCache()
  expect(rendered).not.toMissCache()
})
