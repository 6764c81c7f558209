import { endWith, operation } from 'cellway'
import { beforeEach, expect, test, vi } from 'vitest'
import { action } from '../../../lib/next/action.ts'
import { formData } from '../contract/support.ts'

const request = vi.hoisted(() => ({ headers: new Headers(), cookies: new Map() }))
vi.mock('next/headers', () => ({
  headers: async () => request.headers,
  cookies: async () => request.cookies,
}))
vi.mock('next/cache', () => ({ refresh() {}, io() {} }))

beforeEach(() => {
  request.headers = new Headers({ referer: 'https://music.example/albums/new' })
  request.cookies.clear()
})

const Guarded = operation('save').step('policy', () => endWith('unauthenticated'))
const redirectTo = (path) => ({ digest: expect.stringContaining(`;${path};`) })

test('a flash is cut to 300 characters, which a cookie can hold', async () => {
  const save = action(operation('save'), { redirect: '/albums', flash: '😀'.repeat(400) })
  await expect(save(null, formData())).rejects.toMatchObject(redirectTo('/albums'))
  expect(request.cookies.get('flash').split(' ')[1]).toBe('😀'.repeat(300))
})

test('a guest is sent to log in: by the form with JavaScript, and by a redirect without', async () => {
  const login = '/login?next=%2Falbums%2Fnew'
  expect(await action(Guarded)(null, formData({ $live: 'submit' }))).toMatchObject({ login })
  await expect(action(Guarded)(null, formData())).rejects.toMatchObject(redirectTo(login))
  expect(request.cookies.size).toBe(0)
})

test('under a base path the browser is given the whole address, and `next` is one for redirect()', async ({
  onTestFinished,
}) => {
  vi.stubEnv('__NEXT_ROUTER_BASEPATH', '/shop')
  onTestFinished(() => void vi.unstubAllEnvs())
  request.headers.set('referer', 'https://music.example/shop/cart')
  expect(await action(Guarded)(null, formData({ $live: 'submit' }))).toMatchObject({
    login: '/shop/login?next=%2Fcart',
  })
})

test("called as a button's formAction, whose answer React drops, an action speaks through the flash", async () => {
  const Archive = operation('archive').step('policy', ({ id }) => id === 1 || endWith('forbidden'))
  const archive = action(Archive, { bound: ['id'], flash: 'Archived' })
  expect(await archive(1, formData())).toMatchObject({ done: true })
  expect(request.cookies.get('flash')).toMatch(/ Archived$/)
  await archive(2, formData())
  expect(request.cookies.get('flash')).toMatch(/ You are not allowed to do this.$/)
})
