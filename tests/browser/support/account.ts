import { inject } from 'vitest'
import { latestLink as linkIn, newPerson } from '../../support/people'

export { newPerson }

/** Signs a new person up and confirms them, which leaves the page logged in, at the album list. */
export async function signUp(page, person = newPerson()) {
  await page.goto('/signup')
  await submit(page, { ...person, passwordConfirmation: person.password }, 'Sign up')
  await page.waitForURL('**/mail-sent')
  await page.goto(await latestLink(person.email))
  await submit(page, {}, 'Confirm')
  await page.waitForURL('**/albums')
  return person
}

/** Logs in someone who has signed up. */
export async function logIn(page, { email, password }) {
  await page.goto('/login')
  await submit(page, { email, password }, 'Log in')
  await page.waitForURL('**/albums')
}

export async function submit(page, values, button) {
  for (const [name, value] of Object.entries(values)) await page.fill(`main [name="${name}"]`, value)
  await page.getByRole('main').getByRole('button', { name: button }).click()
}

export const latestLink = (email, dataDir = inject('app').dataDir) => linkIn(email, dataDir)
