import { expect, test, vi } from 'vitest'
import { checkCredentials } from '@/concepts/account/credentials'
import { memoryServices } from '@/concepts/application/memory'

// With a digest that waits for nothing, all the calls have asked before the first check ends.
vi.mock('@/concepts/application/digest', () => ({ digest: async (text) => text }))

test('requests that bring the right password together share one check, and a later one has its own', async () => {
  const services = memoryServices({
    accounts: [{ id: 1, email: 'ada@example.com', handle: 'ada', passwordHash: 'secret' }],
  })
  const verify = vi.spyOn(services.passwords, 'verify')
  const check = async (password) => (await checkCredentials(services, 'ada', password)).account?.id

  expect(await Promise.all(['secret', 'secret', 'guess', 'secret'].map(check))).toEqual([1, 1, undefined, 1])
  expect(verify).toHaveBeenCalledTimes(2)
  await check('secret')
  expect(verify).toHaveBeenCalledTimes(3)
})
