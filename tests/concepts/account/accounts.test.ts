import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { basicAuth } from '@/concepts/account/basic-auth'
import { ChangePassword } from '@/concepts/account/operations/change-password'
import { ConfirmAccount, ShowConfirmation } from '@/concepts/account/operations/confirm'
import { InviteAccount } from '@/concepts/account/operations/invite'
import { LogIn } from '@/concepts/account/operations/log-in'
import { LogOut } from '@/concepts/account/operations/log-out'
import { RequestReset, ResetPassword } from '@/concepts/account/operations/reset-password'
import { SignUp } from '@/concepts/account/operations/sign-up'
import { passwords } from '@/concepts/account/passwords'
import { returnPath } from '@/concepts/account/return-path'
import { newWorld, PASSWORD, twice } from './world'

let world
beforeEach(() => void (world = newWorld()))
afterEach(() => void vi.useRealTimers())

const later = (hours) => vi.setSystemTime(Date.now() + hours * 3_600_000)
const logIn = (email, password = PASSWORD, browser = world.newBrowser()) =>
  browser.run(LogIn, { params: { email, password } })

describe('signing up', () => {
  test('a person gets in only by the mailed link, which works once', async () => {
    await world.signUp('Ada')
    const [token, browser] = [world.lastToken(), world.newBrowser()]
    expect(world.outbox).toMatchObject([
      { to: 'ada@example.com', html: expect.stringContaining(`/confirm?token=${token}`) },
    ])
    expect((await logIn('ada', PASSWORD, browser)).context.errors[''][0]).toMatch(
      'Confirm your account first',
    )
    expect(await browser.viewer()).toBeUndefined()
    const reminder = world.lastToken()

    expect((await ShowConfirmation({ token })).ok).toBe(true)
    expect((await browser.run(ConfirmAccount, { token })).ok).toBe(true)
    expect(await browser.viewer()).toEqual({ id: 1, username: 'Ada' })
    for (const used of [token, reminder]) expect((await ConfirmAccount({ token: used })).end).toBe('notFound')
  })

  test.each([
    ['a&b@example.com', 'a&b@example.com'],
    ['A@München.example', 'a@xn--mnchen-3ya.example'],
    ['a@xn--mnchen-3ya.example', 'a@münchen.example'],
    ['a@пример.рф', 'a@xn--e1afmkfd.xn--p1ai'],
  ])('%s signs up, and logs in as that or as %s', async (email, spelling) => {
    await SignUp({ params: { username: 'ada', email, ...twice(PASSWORD) } })
    await world.newBrowser().run(ConfirmAccount, { token: world.lastToken() })
    for (const each of [email, spelling]) expect((await logIn(each)).ok).toBe(true)
    await SignUp({ params: { username: 'twin', email: spelling, ...twice(PASSWORD) } })
    expect(await world.accounts.count()).toBe(1)
  })

  test.each(['a@b', 'a..b@example.com', 'a@example.com,b@example.com', '<a>@example.com', 'a b@example.com'])(
    '%s is no address',
    async (email) => {
      const { context } = await SignUp({ params: { username: 'ada', email, ...twice(PASSWORD) } })
      expect(Object.keys(context.errors)).toEqual(['email'])
    },
  )

  test('of two confirmations at once, one succeeds', async () => {
    await world.signUp('ada')
    const results = await Promise.all([1, 2].map(() => ConfirmAccount({ token: world.lastToken() })))
    expect(results.map(({ end }) => end).toSorted()).toEqual(['notFound', 'success'])
  })

  test('an unknown or expired token, or one for another purpose, is not found', async () => {
    const session = (await world.member('bob')).sessionCookie.read()
    await world.signUp('ada')
    for (const token of ['', 'nope', null, 7, session])
      expect((await ConfirmAccount({ token })).end).toBe('notFound')
    expect((await ResetPassword({ token: world.lastToken(), params: twice('something new') })).end).toBe(
      'notFound',
    )
    later(73)
    expect((await ConfirmAccount({ token: world.lastToken() })).end).toBe('notFound')
  })

  test('no password or token is stored as it is', async () => {
    const browser = await world.member('bob')
    await world.signUp('ada')
    const stored = JSON.stringify([await world.accounts.where(), await world.tokens.where()])
    for (const secret of [PASSWORD, world.lastToken(), browser.sessionCookie.read()])
      expect(stored).not.toContain(secret)
  })

  test.each([
    [{ email: 'ADA@example.com' }, ['email']],
    [{ username: 'ADA' }, ['username']],
    [{ email: 'bob@example.com\r\nBcc: eve@example.com' }, ['email']],
    [{ username: '<b>', passwordConfirmation: 'other' }, ['passwordConfirmation', 'username']],
    [twice('short'), ['password']],
  ])('%j is refused and sends nothing', async (changes, fields) => {
    await world.signUp('ada')
    const { context } = await SignUp({
      params: { email: 'bob@example.com', username: 'bob', ...twice(PASSWORD), ...changes },
    })
    expect(Object.keys(context.errors).toSorted()).toEqual(fields)
    expect([await world.accounts.count(), world.outbox.length]).toEqual([1, 1])
  })

  test('a posted confirmation date or profile is ignored', async () => {
    await SignUp({
      params: { email: 'a@example.com', username: 'ada', ...twice(PASSWORD), confirmedAt: new Date() },
    })
    expect((await world.accounts.find(1)).confirmedAt).toBeNull()
    await ConfirmAccount({ token: world.lastToken(), params: { username: 'eve', ...twice('something new') } })
    expect((await logIn('ada')).ok).toBe(true)
  })
})

describe('an invitation', () => {
  test('needs a username and a password, and outlives a failed try', async () => {
    await InviteAccount({ params: { email: 'ada@example.com' } })
    const token = world.lastToken()
    expect((await logIn('ada@example.com')).ok).toBe(false)
    expect(Object.keys((await ConfirmAccount({ token, params: {} })).context.errors)).toContain('username')
    expect((await ConfirmAccount({ token, params: { username: 'ada', ...twice(PASSWORD) } })).ok).toBe(true)
    expect((await logIn('ada')).ok).toBe(true)
  })

  test('can be sent again, but not to a member', async () => {
    await world.member('bob')
    const invite = (email) => InviteAccount({ params: { email } })
    expect([(await invite('ada@example.com')).ok, (await invite('ada@example.com')).ok]).toEqual([true, true])
    expect((await invite('bob@example.com')).context.errors).toEqual({ email: ['already has an account'] })
    expect([await world.accounts.count(), world.outbox.length]).toEqual([2, 3])
  })
})

describe('sessions', () => {
  test('a wrong password and an unknown name get the same answer', async () => {
    await world.member('ada')
    const [wrong, unknown] = [await logIn('ada', 'guess'), await logIn('eve')]
    expect([wrong.end, wrong.context.errors]).toEqual(['failure', unknown.context.errors])
  })

  test('logging in again or out makes the old secret worthless', async () => {
    const [browser, copy] = [await world.member('ada'), world.newBrowser()]
    for (const act of [() => logIn(' ADA@example.com ', PASSWORD, browser), () => browser.run(LogOut)]) {
      copy.sessionCookie.write(browser.sessionCookie.read())
      expect(await copy.viewer()).toBeDefined()
      await act()
      expect(await copy.viewer()).toBeUndefined()
    }
    expect(browser.sessionCookie.read()).toBeUndefined()
  })

  test('a session expires', async () => {
    const browser = await world.member('ada')
    later(31 * 24)
    expect(await browser.viewer()).toBeUndefined()
  })

  test('ten wrong passwords lock one account for a while, however they arrive', async () => {
    await world.member('ada')
    await world.member('bob')
    const guesses = await Promise.all(
      Array.from({ length: 14 }, (_, n) => logIn(n % 2 ? 'ada' : 'ada@example.com', `guess ${n}`)),
    )
    expect(guesses.filter(({ end }) => end === 'rateLimited')).toHaveLength(4)
    expect((await logIn('ada')).context.errors).toEqual({
      '': ['Too many attempts. Try again in 15 minutes.'],
    })
    expect((await logIn('bob')).ok).toBe(true)
    later(0.26)
    expect((await logIn('ada')).ok).toBe(true)
  })

  test('right passwords never count', async () => {
    await world.member('ada')
    const results = await Promise.all(Array.from({ length: 30 }, () => logIn('ada')))
    expect(results.filter(({ ok }) => ok)).toHaveLength(30)
  })

  test('the same wrong password counts each time, also when sent at once', async () => {
    await world.member('ada')
    const guesses = await Promise.all(Array.from({ length: 12 }, () => logIn('ada', 'one guess')))
    expect(guesses.filter(({ end }) => end === 'rateLimited')).toHaveLength(2)
  })

  test('Basic authentication takes any password and ignores the cookie', async () => {
    const password = 'grüße: 你好 there'
    await (
      await world.member('ada')
    ).run(ChangePassword, { params: { currentPassword: PASSWORD, ...twice(password) } })
    const ask = (Authorization?) =>
      basicAuth({
        ...world.services,
        viewer: { id: 9 },
        request: new Request('http://localhost', { headers: Authorization && { Authorization } }),
      })
    const basic = (pair) => `Basic ${Buffer.from(pair).toString('base64')}`
    await world.signUp('unconfirmed')

    expect(await ask(basic(`ada:${password}`))).toEqual({ viewer: { id: 1, username: 'ada' } })
    expect(await ask()).toStrictEqual({ viewer: undefined })
    for (const header of [
      basic('ada:no'),
      basic('ada'),
      basic(`unconfirmed:${PASSWORD}`),
      'Basic !!',
      'Bearer x',
    ]) {
      expect(await ask(header)).toBe(false)
    }
  })
})

describe('passwords', () => {
  const requestReset = (email) => RequestReset({ params: { email } })

  test('a change needs the current one, and ends every other session and link', async () => {
    const [here, there] = [await world.member('ada'), world.newBrowser()]
    await logIn('ada', PASSWORD, there)
    await requestReset('ada@example.com')
    const token = world.lastToken()
    const change = (currentPassword) =>
      here.run(ChangePassword, { params: { currentPassword, ...twice('something new') } })

    expect((await change('guess')).context.errors).toEqual({ currentPassword: ['is wrong'] })
    expect((await change(PASSWORD)).ok).toBe(true)
    expect([await here.viewer(), await there.viewer()]).toEqual([{ id: 1, username: 'ada' }, undefined])
    expect((await ResetPassword({ token, params: twice('a third one') })).end).toBe('notFound')
    expect([(await logIn('ada')).ok, (await logIn('ada', 'something new')).ok]).toEqual([false, true])
    expect(world.outbox.at(-1).subject).toBe('Your password was changed')
  })

  test('a reset works once, within the hour, and lifts a lockout', async () => {
    await world.member('ada')
    await requestReset('ada@example.com')
    later(1.01)
    expect((await ResetPassword({ token: world.lastToken(), params: twice('something new') })).end).toBe(
      'notFound',
    )

    for (let n = 0; n < 10; n++) await logIn('ada', 'guess')
    await requestReset('ada@example.com')
    const input = { token: world.lastToken(), params: twice('something new') }
    expect([(await ResetPassword(input)).end, (await ResetPassword(input)).end]).toEqual([
      'success',
      'notFound',
    ])
    expect((await logIn('ada', 'something new')).ok).toBe(true)
  })

  test('asking for a reset does not tell who has an account, and cannot flood a mailbox', async () => {
    expect([(await requestReset('eve@example.com')).ok, world.outbox.length]).toEqual([true, 0])
    await world.member('ada')
    for (let n = 0; n < 8; n++) await requestReset('ada@example.com')
    expect(world.outbox.filter(({ subject }) => subject.startsWith('Reset'))).toHaveLength(5)
  })

  test('a login that checked the old password just before a reset gets no session that lasts', async () => {
    await world.member('ada')
    await requestReset('ada@example.com')
    const verify = async (hash, password) => {
      await ResetPassword({ token: world.lastToken(), params: twice('something new') })
      return world.passwords.verify(hash, password)
    }
    const thief = world.newBrowser()
    await thief.run(LogIn, { params: { email: 'ada', password: PASSWORD }, passwords: { verify } })

    expect(thief.sessionCookie.read()).toBeDefined()
    expect(await thief.viewer()).toBeUndefined()
  })

  test("signing up with a member's address does not use up their reset mail", async () => {
    await world.member('ada')
    for (let n = 0; n < 6; n++)
      await SignUp({ params: { email: 'ada@example.com', username: 'eve', ...twice(PASSWORD) } })
    await requestReset('ada@example.com')
    expect(world.outbox.at(-1).subject).toBe('Reset your password')
  })

  test('the real hash is salted Argon2id, and takes accents typed either way', async () => {
    const hash = await passwords.hash('café crème')
    expect(hash).toMatch(/^\$argon2id\$v=19\$m=19456,/)
    expect(await passwords.hash('café crème')).not.toBe(hash)
    expect(await passwords.verify(hash, 'café crème'.normalize('NFD'))).toBe(true)
    expect(await passwords.verify(hash, 'cafe creme')).toBe(false)
  })
})

test('a login returns only to this site', () => {
  expect(returnPath('/albums/1/edit?tab=2')).toBe('/albums/1/edit?tab=2')
  const elsewhere = [
    'https://example.com',
    '//example.com',
    '/\\example.com',
    '/\t/example.com',
    '/.//example.com',
    'javascript:1',
    '//',
    ['/a'],
    undefined,
  ]
  for (const wanted of elsewhere) expect(returnPath(wanted)).toBe('/albums')
})
