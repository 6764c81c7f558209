import { randomUUID } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { simpleParser } from 'mailparser'
import { inject } from 'vitest'

export function newPerson() {
  const username = `member-${randomUUID().slice(0, 8)}`
  return { username, email: `${username}@example.com`, password: randomUUID() }
}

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

/** The path and query of the link in the newest mail to this address. */
export async function latestLink(email, dataDir = inject('app').dataDir) {
  const outbox = join(dataDir, 'outbox')
  for (const file of readdirSync(outbox).toSorted().toReversed()) {
    const { to, text } = await simpleParser(readFileSync(join(outbox, file)))
    if (to?.text === email) return text.match(/^https?:\/\/[^/]+(\S+)/m)[1]
  }
  throw new Error(`No mail to ${email} is in the outbox.`)
}
