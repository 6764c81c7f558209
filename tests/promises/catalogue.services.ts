import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { temporaryFolder } from '../services/support/cleanup'
import { startApp, startPostgres } from '../services/support/site'
import { releases } from './support/releases'
import { expectDocumentsAndUploads, expectRows, expectWrites } from './support/stored-catalogue'

describe.each(releases)('the catalogue of $version', ({ json, unpack }) => {
  test("opens whole on PostgreSQL, in today's production server", async () => {
    const stored = json('data/postgres.json')
    const folder = unpack('data/postgres.tar.br', temporaryFolder())
    const postgres = await startPostgres()
    const url = await postgres.emptyDatabase('released')
    await postgres.run('psql', '--no-psqlrc', '--set=ON_ERROR_STOP=1', `--file=${folder}/dump.sql`, url)
    const app = await startApp({ DATABASE_URL: url, DATA_DIR: folder })
    const send = (path, init = {}) => fetch(app.url + path, init)

    await expectRows(stored, (text) => postgres.query(text, [], url))
    await expectDocumentsAndUploads(stored, send)

    const { session, reset, invitation } = stored.secrets
    const queries = { '/confirm': `?token=${invitation}`, '/password/reset': `?token=${reset}` }
    const open = (path) => send(path + (queries[path] ?? ''), { headers: { cookie: `session=${session}` } })
    const paths = Object.entries(json('routes.json'))
      .filter(([route, methods]) => methods.includes('GET') && !/\[(?!id\])/.test(route))
      .map(([route]) => route.replace('[id]', '1'))
    for (const path of paths) {
      const { status, redirected, url: reached } = await open(path)
      const isTurnedAway = redirected && new URL(reached).pathname === '/login'
      expect({ path, status, isTurnedAway }).toEqual({ path, status: 200, isTurnedAway: false })
    }
    expect(await (await open(`/albums/${stored.albumId}`)).text()).toContain(stored.member.username)

    await expectWrites(stored, send)
    expect(readFileSync(`${folder}/actions.key`, 'utf8')).toBe(stored.actionsKey)
  })
})
