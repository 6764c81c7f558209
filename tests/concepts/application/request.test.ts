import { afterEach, expect, test, vi } from 'vitest'
import { memoryServices } from '@/concepts/application/memory'
import { readRequest } from '@/concepts/application/request'

const set = vi.hoisted(() => vi.fn())
vi.mock('next/headers', () => ({
  cookies: async () => ({ get: () => ({ value: 'made up' }), set }),
  headers: async () => new Headers({ 'x-forwarded-for': '203.0.113.9, 192.0.2.1' }),
}))
afterEach(() => void vi.unstubAllEnvs())

test('an unknown cookie is a guest, at the address that the nearest proxy gives', async () => {
  expect(await readRequest(memoryServices())).toMatchObject({ viewer: undefined, address: '192.0.2.1' })
})

test('on an https site the cookie is secure and bound to the host', async () => {
  vi.stubEnv('APP_URL', 'https://example.com')
  const { sessionCookie } = await readRequest(memoryServices())
  sessionCookie.write('secret')
  expect(set).toHaveBeenCalledWith(
    '__Host-session',
    'secret',
    expect.objectContaining({ secure: true, httpOnly: true, path: '/' }),
  )
})
