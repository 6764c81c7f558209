import { hooks } from 'cellway'
import { expect, test } from 'vitest'

test('callbacks get the arguments and run one after another', async () => {
  const order = []
  const set = hooks()
    .on('saved', async (a, b) => (await new Promise(setImmediate), order.push('slow'), a + b))
    .on('deleted', () => order.push('other'))
    .on('saved', (a, b) => (order.push('fast'), a * b))
  expect(await set.run('saved', 2, 3)).toEqual({ results: [5, 6], halted: false })
  expect(order).toEqual(['slow', 'fast'])
})

test('a child inherits without touching its parent', async () => {
  const parent = hooks().on('saved', () => 'parent')
  const child = parent.on('saved', () => 'child')
  expect((await child.run('saved')).results).toEqual(['parent', 'child'])
  expect((await parent.run('saved')).results).toEqual(['parent'])
})

test('false halts only a halting hook', async () => {
  const run = (options) =>
    hooks(options)
      .on('check', () => undefined)
      .on('check', () => false)
      .on('check', () => true)
      .run('check')
  expect(await run({ halting: ['check'] })).toEqual({ results: [undefined, false], halted: true })
  expect(await run({})).toEqual({ results: [undefined, false, true], halted: false })
})
