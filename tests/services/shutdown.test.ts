import { once } from 'node:events'
import { request } from 'node:http'
import { connect } from 'node:net'
import { SMTPServer } from 'smtp-server'
import { beforeAll, expect, test } from 'vitest'
import { newPerson } from '../support/people'
import { answers } from '../support/server'
import { send } from './support/api'
import { cleanUpLater } from './support/cleanup'
import { startApp, startSite } from './support/site'
import { REVIEW_FORM, visitor } from './support/visitor'

let postgres, env
beforeAll(async () => void ({ postgres, env } = await startSite({ instances: 0 })))

const review = (body) => ({ author: 'Ada', rating: 5, body })
const said = (app) => app.logs().map(({ msg }) => msg)

async function signal(app) {
  app.signal('SIGTERM')
  await expect.poll(() => said(app)).toContain('Stopping')
}

test('SIGTERM to `npm start` finishes the requests in flight, and waits for no idle connection', async () => {
  const app = await startApp({ ...env, SHUTDOWN_SECONDS: '90' }, { command: 'npm', args: ['start', '--'] })
  const { fields } = await visitor().form(app, '/albums/1', REVIEW_FORM)
  const spare = connect(app.port, '127.0.0.1').on('error', () => {})
  cleanUpLater(() => spare.destroy())
  const unlock = await postgres.lock('reviews')
  const waiting = send(app, 'POST', '/api/albums/1/reviews', review('Waiting for the database'))
  await expect.poll(postgres.waitingForLocks).toBe(1)
  const upload = await beginPost(app, '/albums/1', { ...fields, ...review('Still being sent') })

  await signal(app)
  const uploaded = upload.finish()
  await unlock()

  expect([(await waiting).status, await uploaded, await app.exited]).toEqual([201, 303, 0])
  expect(said(app).at(-1)).toBe('Stopped')
  expect(await answers(app.url)).toBe(false)
})

test('mail is still delivered when its visitor has left', async () => {
  const arrived = []
  const smtp = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    onData: (stream, _session, accept) => stream.resume().on('end', () => arrived.push(accept)),
  })
  await once(smtp.listen(0, '127.0.0.1'), 'listening')
  cleanUpLater(() => new Promise((closed) => smtp.close(closed)))
  const app = await startApp({ ...env, SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}` })
  const [{ fields }, person] = [await visitor().form(app, '/signup'), newPerson()]
  // With this header the form skips the relay, so leaving ends the very request that sends the mail.
  const values = { ...fields, ...person, passwordConfirmation: person.password }
  const post = await beginPost(app, '/signup', values, { 'cellway-relayed': '1' })
  post.finish().catch(() => {})
  await expect.poll(() => arrived).toHaveLength(1)
  post.leave()

  await signal(app)
  await expect.poll(() => said(app)).toContain('Waiting for mail')
  arrived[0]()
  expect(await app.exited).toBe(0)
  expect(app.output()).not.toContain('Could not send')
})

test('a request that never ends holds the server for SHUTDOWN_SECONDS and no longer', async () => {
  const app = await startApp({ ...env, SHUTDOWN_SECONDS: '1' })
  await beginPost(app, '/albums/1', review('Never finished'))

  expect(await app.kill('SIGTERM')).toBe(1)
  expect(said(app).at(-1)).toContain('SHUTDOWN_SECONDS ran out')
})

/** Sends a form's headers, and waits until the server has them. `finish` sends the rest and gives the status. */
async function beginPost(app, path, values, headers = {}) {
  const data = new FormData()
  for (const [name, value] of Object.entries(values)) data.set(name, value)
  const encoded = new Response(data)
  const body = Buffer.from(await encoded.arrayBuffer())
  const post = request(app.url + path, {
    method: 'POST',
    headers: {
      ...Object.fromEntries(encoded.headers),
      ...headers,
      'content-length': body.length,
      origin: app.url,
      expect: '100-continue',
    },
  }).on('error', () => {})
  await once(post, 'continue')
  return {
    finish: async () => (await once(post.end(body), 'response'))[0].resume().statusCode,
    leave: () => post.destroy(),
  }
}
