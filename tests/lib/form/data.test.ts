import { formAction, operation, type FormAction } from 'cellway'
import { redirect } from 'next/navigation'
import { beforeEach, expect, expectTypeOf, test, vi } from 'vitest'
import { callAction } from '../../../components/action/call.ts'
import { readData } from '../../../components/action/read-data.ts'
import { action } from '../../../lib/next/action.ts'
import { formData } from '../contract/support.ts'
import { Create, notes, onError, post } from './notes.ts'

const cookies = vi.hoisted(() => new Map())
vi.mock('next/headers', () => ({ headers: async () => new Headers(), cookies: async () => cookies }))
beforeEach(() => cookies.clear())

const Save = operation('save').step('count', () => ({ count: 3, secret: 'hush', at: new Date(0) }))
const live = () => formData({ $live: 'submit', $key: crypto.randomUUID() })

/** The action as Next's router gives it to a browser. */
function routed(served, handled = true) {
  vi.stubGlobal('document', {
    get cookie() {
      return [...cookies].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('; ')
    },
    set cookie(text) {
      cookies.delete(text.split('=')[0])
    },
  })
  return (...given) => served(...given).catch((error) => Promise.reject(Object.assign(error, { handled })))
}

test('only what `data` gives crosses, as JSON, and typed through bind', async () => {
  const save = action(Save, { bound: ['id'], data: ({ count, at }) => ({ count, at }) }).bind(null, 1)
  expectTypeOf(save).toExtend<FormAction<{ count: number; at: string }>>()
  expect(await save(null, live())).toEqual({ done: true, data: { count: 3, at: '1970-01-01T00:00:00.000Z' } })
})

test('a refusal has no data, and a repeated POST has that of the first', async () => {
  const create = formAction(Create, { data: ({ model }) => model.id })
  expect(await post(create, { text: '' })).not.toHaveProperty('data')
  const first = await post(create, { $key: 'repeated', text: 'Hello' })
  expect(await notes.find(first.data)).toMatchObject({ text: 'Hello' })
  expect(await post(create, { $key: 'repeated', text: 'Hello' })).toEqual(first)
})

test.each([0, false, null, '', { text: 'a; b=c, "ü" %41' }])('%j survives a redirect', async (value) => {
  for (const options of [{ redirect: '/there' }, { onSuccess: () => redirect('/there') }]) {
    const save = routed(action(Save, { ...options, data: () => value }))
    expect(await callAction(save, live(), readData)).toEqual({ done: true, data: value })
    expect(cookies.size).toBe(0)
  }
})

test('a redirect that Next has not handled is left for its listener', async () => {
  const reject = vi.spyOn(Promise, 'reject').mockResolvedValueOnce(undefined)
  routed(null)
  expect(await callAction(async () => redirect('/there'), live(), readData)).toEqual({ done: true })
  expect(reject.mock.calls).toMatchObject([[{ digest: expect.stringContaining('/there') }]])
  reject.mockRestore()
})

test('data that is too large for a cookie or a receipt is reported, and the success stands', async () => {
  const data = () => 'x'.repeat(20_000)
  expect(await callAction(routed(action(Save, { redirect: '/there', data })), live(), readData)).toEqual({
    done: true,
  })
  expect(onError.mock.lastCall[0].message).toContain('It has 20006, and was not sent')

  const [save, posted] = [action(Save, { data }), live()]
  expect((await save(null, posted)).data).toHaveLength(20_000)
  expect(await save(null, posted)).toEqual({ done: true })
  expect(onError.mock.lastCall[0].message).toContain('answered a repeated POST without its `data`')
})

test('data that JSON would lose is reported', async () => {
  expect(await action(Save, { data: () => ({ ids: new Set([1]) }) })(null, live())).toEqual({ done: true })
  expect(onError.mock.lastCall[0].message).toContain('has a Set at "ids"')
})
