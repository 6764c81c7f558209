import { expect, test } from 'vitest'
import * as names from './names'

test('every released value is exported', () => {
  const values = Object.entries<unknown>(names)
  expect(values.filter(([, value]) => value === undefined).map(([name]) => name)).toEqual([])
  expect(values).toHaveLength(98)
})
