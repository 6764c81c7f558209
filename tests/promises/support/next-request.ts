import { beforeEach, vi } from 'vitest'

// Stands in for the request that Next would give. It is not frozen: add what a later Cellway asks of Next.
const request = vi.hoisted(() => ({ cookies: new Map() }))
export const { cookies } = request

vi.mock('next/headers', () => ({
  headers: async () => new Headers({ host: 'library.test', referer: 'http://library.test/form' }),
  cookies: async () => ({
    get: (name) => (request.cookies.has(name) ? { name, value: request.cookies.get(name) } : undefined),
    has: (name) => request.cookies.has(name),
    set: (name, value) => request.cookies.set(name, value),
    delete: (name) => request.cookies.delete(name),
  }),
}))
vi.mock('next/cache', async (original) => ({
  ...(await original()),
  io() {},
  refresh() {},
  revalidatePath() {},
  revalidateTag() {},
  updateTag() {},
}))

beforeEach(() => request.cookies.clear())
