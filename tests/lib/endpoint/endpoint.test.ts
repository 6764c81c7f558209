import { configure, endpoint, endWith, operation, StorageError } from 'cellway'
import { redirect } from 'next/navigation'
import { beforeEach, expect, test, vi } from 'vitest'

const onError = vi.fn()
beforeEach(() => {
  onError.mockClear()
  configure({ services: { greeting: 'hello' }, request: () => ({ viewer: 'ada', locale: 'en' }), onError })
})
const doing = (step) => operation('x').step('do', step)

test.each([
  [true, 'success'],
  [false, 'invalid'],
  [endWith('notFound'), 'notFound'],
  [endWith('unauthenticated'), 'unauthenticated'],
  [endWith('forbidden'), 'forbidden'],
  [endWith('conflict'), 'conflict'],
  [endWith('soldOut'), 'conflict'],
  [endWith('other'), 'invalid'],
  [endWith('constructor'), 'invalid'],
])('%j is the outcome %s', async (returned, status) => {
  expect(
    (
      await endpoint(
        doing(() => returned),
        { ends: { soldOut: 'conflict' } },
      )({})
    ).status,
  ).toBe(status)
})

test('the context is configured once, and values at the call win', async () => {
  const { context } = await endpoint(doing(() => true))({ locale: 'de' })
  expect(context).toEqual({ greeting: 'hello', viewer: 'ada', locale: 'de' })
})

test('each step can be replaced, and a refusal stops before the operation', async () => {
  const step = vi.fn()
  const status = async (protocol) => (await endpoint(doing(step), protocol)({})).status
  for (const nobody of [false, null, undefined])
    expect(await status({ authenticate: async () => nobody })).toBe('unauthenticated')
  expect(await status({ authorize: () => 'yes' })).toBe('forbidden')
  expect(await status({ authenticate: () => ({ viewer: undefined }), authorize: () => false })).toBe(
    'unauthenticated',
  )
  expect(await status({ input: () => false })).toBe('invalid')
  expect(step).not.toHaveBeenCalled()
  expect(
    await status({ authenticate: () => ({ viewer: 'bob' }), authorize: ({ viewer }) => viewer === 'bob' }),
  ).toBe('success')
})

test('an unexpected error is reported, and the outcome says nothing of it', async () => {
  expect(await endpoint(doing(() => Promise.reject(new Error('secret'))))({})).toEqual({ status: 'error' })
  expect(onError.mock.calls[0][0]).toMatchObject({ message: 'secret', step: 'endpoint > run > x > do' })
})

test('a refusal by storage is a conflict, and a redirect passes through', async () => {
  expect((await endpoint(doing(() => Promise.reject(new StorageError('stale'))))({})).status).toBe('conflict')
  await expect(endpoint(doing(() => redirect('/a')))({})).rejects.toThrow('NEXT_REDIRECT')
  expect(onError).not.toHaveBeenCalled()
})
