import { describeError, redact } from 'cellway'
import { DrizzleQueryError } from 'drizzle-orm'
import { expect, test } from 'vitest'

test('a failed query keeps its text, its cause and its frames, and loses its values', () => {
  const cause = Object.assign(new Error('violates check'), { code: '23514', detail: 'Row (hunter2)' })
  const described = describeError(new DrizzleQueryError('insert $1', ['hunter2\n    at hunter2'], cause))

  expect(described).toMatchObject({
    message: 'Failed query: insert $1\nparams: [redacted]',
    stack: expect.stringContaining('redact.test.ts'),
    cause: { message: 'violates check', code: '23514' },
  })
  expect(JSON.stringify(described)).not.toContain('hunter2')
})

test.each([
  ['postgres://me:hunter2@db/music', 'postgres://[redacted]@db/music'],
  ['redis://:hun@ter2@cache is down', 'redis://[redacted]@cache is down'],
  ['/confirm?token=hunter2&a=b', '/confirm?token=[redacted]&a=b'],
  ['/login?next=%2Fconfirm%3Ftoken%3Dhunter2', '/login?next=%2Fconfirm%3Ftoken%3D[redacted]'],
  ['cookie: __Host-session=hunter2; a=b', 'cookie: __Host-session=[redacted]; a=b'],
  ['authorization: Basic bWU6aHVudGVyMg==', 'authorization: Basic [redacted]'],
  ['invalid input syntax for type integer: "hunter2"', 'invalid input syntax for type integer: [redacted]'],
])('%s', (text, safe) => expect(redact(text)).toBe(safe))

test('a thrown object shows none of its values, and a circle of causes ends', () => {
  const error = new Error('again')
  error.cause = error
  expect(describeError({ password: 'hunter2' })).toEqual({ name: 'object', message: '' })
  expect(JSON.stringify(describeError(error)).match(/again/g)).toHaveLength(6)
})
