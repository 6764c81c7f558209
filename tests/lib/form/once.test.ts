import { configure, formAction, operation } from 'cellway'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Create, notes, onError, post } from './notes.ts'

test('the same form posted 20 times at once, and again later, writes one row', async () => {
  const send = () => post(formAction(Create), { $key: 'a', text: 'Hello' })
  const answers = [...(await Promise.all(Array.from({ length: 20 }, send))), await send()]
  expect(answers.every(({ flash }) => flash === 'Note created')).toBe(true)
  expect(await notes.count()).toBe(1)
})

test('another key, or other input, is another submission', async () => {
  for (const [$key, text] of [
    ['b', 'Hello'],
    ['c', 'Hello'],
    ['c', 'Hello again'],
  ])
    await post(formAction(Create), { $key, text })
  expect(await notes.count()).toBe(3)
})

test('a failure does not use the key up', async () => {
  vi.spyOn(notes, 'insert').mockRejectedValueOnce(new Error('down'))
  const send = () => post(formAction(Create), { $key: 'd', text: 'Hello' })
  expect([(await send()).done, (await send()).done]).toEqual([undefined, true])
})

test.each([
  ['password', 'one', 'two'],
  ['file of the same name and size', new File(['a'], 'a.txt'), new File(['b'], 'a.txt')],
])('another %s is another submission', async (_, one, other) => {
  const ran = vi.fn()
  const action = formAction(operation('run').step('run', ran))
  for (const password of [one, other, one]) await post(action, { $key: 'f', password })
  expect(ran).toHaveBeenCalledTimes(2)
})

test('an error after the write is reported, and the form still hears that it worked', async () => {
  const action = formAction(Create, { onSuccess: () => Promise.reject(new Error('late')) })
  for (let sent = 0; sent < 2; sent++)
    expect((await post(action, { $key: 'g', text: 'Hello' })).done).toBe(true)
  expect([await notes.count(), onError.mock.calls.length]).toEqual([1, 1])
})

test('a redirect() after the write is repeated, and the write is not', async () => {
  const digest = 'NEXT_REDIRECT;push;https://example.com/pay;307;'
  const action = formAction(Create, { onSuccess: () => Promise.reject({ digest }) })
  for (let sent = 0; sent < 2; sent++)
    await expect(post(action, { $key: 'h', text: 'Hello' })).rejects.toMatchObject({ digest })
  expect(await notes.count()).toBe(1)
})

describe('the store', () => {
  function watchStore() {
    const keyStore = { add: vi.fn(async () => true), set: vi.fn(), get: vi.fn(), delete: vi.fn() }
    configure({ keyStore })
    onTestFinished(() => configure({ keyStore: undefined }))
    return keyStore
  }

  test('can read neither the input nor the answer', async () => {
    const { set } = watchStore()
    const action = formAction(Create, { redirect: '/keys/s3cret', flash: 'Your key is s3cret' })
    await post(action, { $key: 'e', text: 'Hello', password: 'hunter2' })
    const [[key, value]] = set.mock.calls
    expect(key + value + atob(value)).not.toMatch(/Hello|hunter2|s3cret/)
  })

  test('is given a small answer, however long the flash', async () => {
    const { set } = watchStore()
    await post(formAction(Create, { flash: 'x'.repeat(50_000) }), { $key: 'e', text: 'Hello' })
    expect(set.mock.calls[0][1].length).toBeLessThan(200)
  })

  test('being down is an error that keeps the input', async () => {
    watchStore().add.mockRejectedValue(new Error('down'))
    expect(await post(formAction(Create), { $key: 'e', text: 'Hello' })).toEqual({
      errors: { '': [expect.stringContaining('Something went wrong')] },
      values: { text: ['Hello'] },
    })
  })
})

test('a run holds its key for a minute, and a success is remembered for 24 hours', async () => {
  const [add, set] = [vi.fn(() => true), vi.fn()]
  configure({ keyStore: { add, set } })
  onTestFinished(() => configure({ keyStore: undefined }))
  await post(formAction(Create), { $key: 'i', text: 'Hello' })
  expect([add.mock.calls[0][2], set.mock.calls[0][2]]).toEqual([60, 24 * 60 * 60])
})
