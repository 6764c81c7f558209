import { beforeAll, expect, test } from 'vitest'
import { startSite } from './support/site'
import { member, REVIEW_FORM, visitor } from './support/visitor'

let site, one, other
beforeAll(async () => {
  site = await startSite()
  ;[one, other] = site.apps
})

test('a form that one instance drew can be posted to the other', async () => {
  const form = await visitor().form(one, '/albums/1', REVIEW_FORM)
  const answer = await form.post(other, { author: 'Ada', rating: 5, body: 'Posted elsewhere' })

  expect(answer).toMatchObject({ status: 303, location: '/albums/1#reviews' })
  expect(await site.postgres.query(`select author from reviews where body = 'Posted elsewhere'`)).toEqual([
    { author: 'Ada' },
  ])
})

test('a session is known to both, and logging out of one ends it on the other', async () => {
  const person = await member(one)
  const cookie = `session=${person.cookies.get('session')}`
  expect((await person.get(other, '/albums/new')).status).toBe(200)

  await (await person.form(one, '/albums', 'header form[method=POST]')).post(one)
  expect((await visitor({ headers: { cookie } }).get(other, '/albums/new')).location).toMatch(/^\/login/)
})
