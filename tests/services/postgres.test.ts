import { beforeAll, describe, expect, test } from 'vitest'
import { MODES, visit } from '../browser/support/browser'
import { read, send } from './support/api'
import { startSite } from './support/site'
import { member, REVIEW_FORM } from './support/visitor'

let postgres, app, person
beforeAll(async () => {
  ;({
    postgres,
    apps: [app],
  } = await startSite({ instances: 1 }))
  person = await member(app)
})

const health = () => read(app, '/health')
const recovered = () => expect.poll(health).toMatchObject({ status: 200 })
const reviewsSaying = (body) => postgres.query('select author, rating from reviews where body = $1', [body])

describe.each(MODES)('$mode', ({ mode, javaScript }) => {
  test('a submit while the database is down says so, keeps its input, and can be sent again', async () => {
    const body = `Written in the gap, <b>${mode}</b>`
    const storageState = {
      cookies: [{ name: 'session', value: person.cookies.get('session'), url: app.url }],
    }
    const page = await visit('/albums/1', {
      baseURL: app.url,
      javaScript,
      storageState,
      allow: [/status of 500/, /favicon/],
    })
    await page.fill('[name=author]', 'Ada')
    await page.check('[name=rating][value="4"]', { force: true })
    await page.fill('[name=body]', body)

    await postgres.stop()
    try {
      await page.getByRole('button', { name: 'Post review' }).click()
      await page.getByText('Something went wrong on our side').waitFor()
      expect(await page.inputValue('[name=body]')).toBe(body)
      expect(await health()).toMatchObject({ status: 503, body: { status: 'down', database: 'down' } })
    } finally {
      await postgres.start()
    }

    await recovered()
    await page.getByRole('button', { name: /Post review|Try again/ }).click()
    await page.getByText('Thank you for your review').waitFor()
    expect(await reviewsSaying(body)).toEqual([{ author: 'Ada', rating: 4 }])
  })
})

test('a frozen database fails requests in time, and what they began is never committed', async () => {
  const form = await person.form(app, '/albums/1', REVIEW_FORM)
  // The album is written, and its tracks wait for this lock, so the freeze comes in mid-transaction.
  const unlock = await postgres.lock('tracks')
  const tracks = [{ name: 'One', seconds: 60 }]
  const writing = send(app, 'POST', '/api/albums', { title: 'Frozen', artistId: 1, tracks }, person)
  await expect.poll(postgres.waitingForLocks).toBe(1)

  await postgres.freeze()
  try {
    const answers = await Promise.all([writing, person.get(app, '/albums/1'), health()])
    expect(answers.map(({ status }) => status)).toEqual([500, 500, 503])
  } finally {
    postgres.thaw()
    await unlock()
  }

  await recovered()
  expect((await form.post(app, { author: 'Ada', rating: 5, body: 'After the thaw' })).status).toBe(303)
  expect(await reviewsSaying('After the thaw')).toHaveLength(1)
  expect(await postgres.query(`select from albums where title = 'Frozen'`)).toEqual([])
})
