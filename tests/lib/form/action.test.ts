import { Contract, contract, endWith, formAction, operation, Policy } from 'cellway'
import { describe, expect, test, vi } from 'vitest'
import { Create, notes, onError, post } from './notes.ts'

test("the default flash is worded from the model's name", async () => {
  expect(await post(formAction(Create), { text: 'Hello' })).toEqual({ done: true, flash: 'Note created' })
  expect(await post(formAction(Create, { flash: false }), { text: 'Hello' })).toEqual({ done: true })
})

test.each([
  ['/notes/1?a=b#c', '/notes/1?a=b#c'],
  ['/ü', '/%C3%BC'],
  ...['?saved=1', './done', 'done', '#top', '/a?q=rock;roll', 'https://pay.example/a?b'].map((path) => [
    path,
    path,
  ]),
  ...[
    'https://pay.example.com',
    'http://pay.example',
    'https://pay.example@example.com',
    'blob:https://pay.example/1',
    'http:example.com',
    ' //example.com',
    '\\\\example.com',
    './/example.com',
    'https://example.com',
    '//example.com',
    '/\\example.com',
    '/\t/example.com',
    '/.//example.com',
    'javascript:1',
    '',
  ].map((path) => [path, '/']),
])('a redirect to %j goes to %s', async (redirect, expected) => {
  const navigate = vi.fn()
  await post(formAction(Create, { redirect, navigate, redirectOrigins: ['https://pay.example'] }), {
    text: 'Hello',
  })
  expect(navigate).toHaveBeenCalledWith(expected)
})

test.each(['pay.example', 'https://pay.example/checkout', 'https://*.example', 'javascript:1'])(
  '%s is refused as an origin',
  (origin) => expect(() => formAction(Create, { redirectOrigins: [origin] })).toThrow('is not an origin'),
)

test('a refusal echoes the input, but no password, file or undeclared field', async () => {
  const state = await post(formAction(Create), {
    text: 'x',
    password: 'hunter2',
    other: 'y',
    file: new File(['a'], 'a.txt'),
  })
  expect(state).toEqual({
    errors: { text: ['must be at least 3 characters'], file: ['must be chosen again'] },
    values: { text: ['x'] },
    again: ['file'],
  })
})

test('what is echoed is bounded too', async () => {
  const rows = Object.fromEntries(Array.from({ length: 9000 }, (_, row) => [`tags[${row}].name`, 'x']))
  const { errors, values } = await post(formAction(Create), rows)
  expect(errors['']).toEqual(['The form has more than 5000 rows.'])
  expect(values.tags.length).toBeLessThan(5010)
})

test('an unexpected error is logged and not shown, and the input is kept', async () => {
  const Broken = Create.step('boom', () => Promise.reject(new Error('secret detail')))
  const state = await post(formAction(Broken), { text: 'Hello' })
  expect(state).toEqual({
    errors: { '': [expect.stringContaining('Something went wrong')] },
    values: { text: ['Hello'] },
  })
  expect(onError.mock.calls[0][0].message).toBe('secret detail')
})

test("Next's redirect passes through", async () => {
  const steering = Object.assign(new Error(), { digest: 'NEXT_REDIRECT;push;/;307;' })
  await expect(
    post(formAction(operation('go').step('go', () => Promise.reject(steering))), { $key: 'r' }),
  ).rejects.toBe(steering)
})

test.each([
  ['forbidden', 'not allowed'],
  ['notFound', 'no longer exists'],
  ['conflict', 'Someone else'],
  ['odd', 'could not be saved'],
])('the end %s has a sentence', async (end, words) => {
  const { errors } = await post(formAction(operation('end').step('end', () => endWith(end))), {})
  expect(errors['']).toEqual([expect.stringContaining(words)])
})

test('bound arguments reach the context only under their declared names, and only as plain values', async () => {
  const seen = vi.fn()
  const action = formAction(
    operation('see').step('see', ({ id }) => seen(id)),
    { bound: ['id'] },
  )
  expect((await post(action.bind(null, 7), {})).done).toBe(true)
  for (const bound of [[], [{ viewer: 1 }], [1, 2]])
    expect((await post(action.bind(null, ...bound), {})).errors).toHaveProperty([''])
  expect((await action(7, null, 'not a form')).errors).toHaveProperty([''])
  expect(seen.mock.calls).toEqual([[7]])
})

describe('a check on blur', () => {
  test('never takes a way round the validation', async () => {
    const write = vi.fn()
    const checked = (start) => start.step(Contract.build(contract({}))).step(Contract.validate())
    const check = (start) => post(formAction(start), { $live: 'check', text: 'x' })
    const Branching = operation('save').step('isFinal', () => false, { on: { failure: { track: 'draft' } } })

    expect(await check(checked(Branching).track('draft', 'write', write))).toEqual({})
    expect(
      await check(checked(operation('save').builds(() => operation('draft').step('write', write)))),
    ).toEqual({})
    expect(write).not.toHaveBeenCalled()
    expect(await check(checked(operation('save').builds(() => Create)).fail('log', () => {}))).toHaveProperty(
      'errors.text',
    )
  })

  test('gives the errors and writes nothing', async () => {
    expect(await post(formAction(Create), { $live: 'check', text: 'x' })).toEqual({
      errors: { text: ['must be at least 3 characters'] },
    })
    expect(await post(formAction(Create), { $live: 'check', text: 'Hello' })).toEqual({ errors: {} })
    expect(await notes.count()).toBe(0)
  })

  test('never runs an operation that would not stop, nor gets past a policy', async () => {
    const write = vi.fn()
    await post(formAction(operation('write').step('write', write)), { $live: 'check' })
    expect(write).not.toHaveBeenCalled()
    const Guarded = Create.insert(
      { before: 'model' },
      'policy',
      Policy(() => false),
    )
    expect(await post(formAction(Guarded), { $live: 'check', text: 'x' })).toEqual({})
  })
})

test('a row button rearranges the input and runs nothing', async () => {
  const press = async ($row) =>
    (await post(formAction(Create), { $row, text: 'Hello', 'tags[0].name': 'a', 'tags[1].name': 'b' })).values
      .tags
  expect(await press('add tags[]')).toEqual(['0', '1', 'new'])
  expect(await press('remove tags[0]')).toEqual(['1'])
  expect(await press('up tags[1]')).toEqual(['1', '0'])
  expect(await press('down tags[1]')).toEqual(['0', '1'])
  expect(await press('add __proto__[]')).toEqual(['0', '1'])
  expect(await notes.count()).toBe(0)
})
