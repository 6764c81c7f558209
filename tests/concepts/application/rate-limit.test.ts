import { afterEach, expect, test, vi } from 'vitest'
import { memoryServices } from '@/concepts/application/memory'
import { countAttempt } from '@/concepts/application/rate-limit'

afterEach(() => void vi.useRealTimers())

const limit = { key: 'knock', max: 3, minutes: 1 }
const waitOf = async (services, limits = [limit]) => (await countAttempt(services, limits)).retryAfter

test('of many attempts at once, exactly the limit get through', async () => {
  const services = memoryServices()
  const waits = await Promise.all(Array.from({ length: 20 }, () => waitOf(services)))
  expect(waits.filter((wait) => wait === 0)).toHaveLength(3)
  expect(await services.attempts.count()).toBe(3)
})

test("an attempt that has not yet seen another instance's cannot exceed the limit", async () => {
  const services = memoryServices()
  for (let n = 0; n < 3; n++) await waitOf(services)
  const where = vi.fn(services.attempts.where).mockResolvedValueOnce([])
  expect(await waitOf({ attempts: { ...services.attempts, where } })).toBeGreaterThan(0)
})

test('a place comes free when the oldest attempt runs out, and the wait says when', async () => {
  const services = memoryServices()
  for (const seconds of [0, 10, 20]) {
    vi.setSystemTime(seconds * 1000)
    await waitOf(services)
  }
  expect(await waitOf(services)).toBe(40)
  vi.setSystemTime(60_001)
  expect([await waitOf(services), await waitOf(services)]).toEqual([0, 10])
})

test('an attempt that one limit refuses counts against no other', async () => {
  const services = memoryServices()
  const strict = { key: 'ring', max: 1, minutes: 1 }
  await Promise.all([1, 2, 3].map(() => waitOf(services, [limit, strict])))
  expect(await services.attempts.count()).toBe(2)
})
