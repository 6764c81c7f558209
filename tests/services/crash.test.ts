import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { read, send } from './support/api'
import { temporaryFolder } from './support/cleanup'
import { startApp, startPostgres } from './support/site'
import { member } from './support/visitor'

const TRACKS = 40
const WRITERS = 4

test('on PGlite, kill -9 loses no acknowledged write and leaves no album half saved', async () => {
  const app = await survivesKill({ DATA_DIR: temporaryFolder() })

  await expect(startApp(app.env)).rejects.toThrow(
    new RegExp(`exited with 1:[^]*is in use by process ${app.pid}`),
  )

  // The backup that docs/deployment.md describes.
  const albums = await albumsOf(app)
  expect(await app.kill('SIGTERM')).toBe(0)
  const DATA_DIR = temporaryFolder()
  cpSync(app.env.DATA_DIR, DATA_DIR, { recursive: true })
  expect(await albumsOf(await startApp({ DATA_DIR }))).toEqual(albums)
})

test('on PostgreSQL, kill -9 loses no acknowledged write and leaves no album half saved', async () => {
  const postgres = await startPostgres()
  const DATABASE_URL = await postgres.emptyDatabase()
  const app = await survivesKill({ DATABASE_URL, DATA_DIR: temporaryFolder() }, async (kill) => {
    // A writer stops between its album and its tracks.
    const unlock = await postgres.lock('tracks', DATABASE_URL)
    await expect.poll(postgres.waitingForLocks).toBeGreaterThan(0)
    await kill()
    await unlock()
  })

  // The backup that docs/deployment.md describes.
  const [dump, restored] = [join(temporaryFolder(), 'music.dump'), await postgres.emptyDatabase('restored')]
  await postgres.run('pg_dump', '--format=custom', `--file=${dump}`, DATABASE_URL)
  await postgres.run('pg_restore', '--no-owner', '--single-transaction', `--dbname=${restored}`, dump)
  expect(await albumsOf(await startApp({ DATABASE_URL: restored }))).toEqual(await albumsOf(app))
})

/** Kills the app while several people write, starts it again, checks what is there, and gives the new instance. */
async function survivesKill(env, atTheWorstMoment = (kill) => kill()) {
  const app = await startApp(env)
  const person = await member(app)
  const { body: artist } = await send(app, 'POST', '/api/artists', { name: 'The Survivors' }, person)
  const acknowledged = new Map()

  // Creates an album and then rewrites it, over and over. Each track is named after its album's title.
  async function write(writer) {
    for (let step = 0, id; ; step++) {
      const title = `Album ${writer}.${Math.floor(step / 2)}, edition ${step % 2}`
      const tracks = Array.from({ length: TRACKS }, () => ({ name: title, seconds: 60 }))
      const [method, path] = step % 2 ? ['PATCH', `/api/albums/${id}`] : ['POST', '/api/albums']
      const answer = await send(app, method, path, { title, artistId: artist.id, tracks }, person).catch(
        () => {},
      )
      if (!answer) return
      expect(answer.status).toBeLessThan(300)
      acknowledged.set((id = answer.body.id), answer.body.version)
    }
  }
  const writing = Promise.all(Array.from({ length: WRITERS }, (_, writer) => write(writer)))
  await Promise.race([writing, expect.poll(() => acknowledged.size).toBeGreaterThanOrEqual(2 * WRITERS)])
  await atTheWorstMoment(() => app.kill('SIGKILL'))
  await writing

  const restarted = await startApp(env)
  const albums = await albumsOf(restarted)
  for (const [id, version] of acknowledged)
    expect(albums.find((album) => album.id === id)?.version).toBeGreaterThanOrEqual(version)
  for (const { title, tracks } of albums)
    expect(tracks.map(({ name }) => name)).toEqual(Array(TRACKS).fill(title))
  expect((await send(restarted, 'POST', '/api/artists', { name: 'The Return' }, person)).status).toBe(201)
  return restarted
}

async function albumsOf(app) {
  const { body } = await read(app, '/api/albums?sort=id&perPage=100')
  return Promise.all(body.data.map(async ({ id }) => (await read(app, `/api/albums/${id}`)).body))
}
