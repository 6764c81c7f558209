import { expect, test } from 'vitest'
import { takeTurns } from '@/lib/pglite/take-turns'

test('queries that come together start in order, with a turn of the event loop between them', async () => {
  const seen = []
  const client = takeTurns({
    async query(text) {
      seen.push(text)
      setImmediate(() => seen.push('turn'))
      if (text === 'b') throw new Error('Refused')
      return text
    },
  })
  const results = await Promise.allSettled(['a', 'b', 'c'].map((text) => client.query(text)))
  expect(results.map(({ value }) => value)).toEqual(['a', undefined, 'c'])
  expect(seen.join(' ')).toMatch(/^a (turn )?b turn /)
})
