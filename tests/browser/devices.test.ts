import { describe, expect, test } from 'vitest'
import { logIn, signUp } from './support/account'
import { axeViolations, hydrated, MODES, visit } from './support/browser'

describe.each(MODES)('$mode', ({ javaScript }) => {
  test("one click logs a member out of their other devices, and nobody else's", async () => {
    const [laptop, phone, stranger] = await Promise.all([1, 2, 3].map(() => visit('/login', { javaScript })))
    await logIn(phone, await signUp(laptop))
    await signUp(stranger)

    await laptop.goto('/password/change')
    await laptop.getByText('You are logged in on 1 other device.').waitFor()
    if (javaScript) {
      await hydrated(laptop)
      expect(await axeViolations(laptop)).toEqual([])
    }
    await laptop.getByRole('button', { name: 'Log out everywhere else' }).click()
    await laptop.getByText('You are logged out everywhere else').waitFor()
    await laptop.getByText('You are logged in on this device only.').waitFor()

    for (const page of [phone, stranger]) await page.goto('/albums')
    await phone.getByRole('link', { name: 'Log in' }).waitFor()
    await stranger.getByRole('button', { name: 'Log out' }).waitFor()
  })
})
