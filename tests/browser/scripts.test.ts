import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { nextCli, runNode, startServer } from '../support/server'
import { latestLink, submit } from './support/account'
import { MODES, visit } from './support/browser'

// The scripts need a data folder that no server holds, so this test starts its own on the shared build.
test(
  'what the seed and invite scripts write is there when the app starts',
  { timeout: 180_000 },
  async () => {
    const DATA_DIR = mkdtempSync(join(tmpdir(), 'cellway-scripts-'))
    onTestFinished(() => rmSync(DATA_DIR, { recursive: true }))
    const task = (name, ...args) =>
      runNode(['--import', 'tsx', `concepts/application/tasks/${name}.ts`, ...args], { env: { DATA_DIR } })
    const seed = (name, seconds) => {
      const albums = [{ title: 'Seeded', tracks: [{ name: 'One', seconds }] }]
      writeFileSync(join(DATA_DIR, 'file.json'), JSON.stringify({ artists: [{ name, albums }] }))
      return task('seed', join(DATA_DIR, 'file.json'))
    }

    await expect(seed('Broken', 'long')).rejects.toThrow(
      /exited with 1:[^]*tracks\[0\].seconds \("Broken", "Seeded", "One"\)/,
    )
    expect(await seed('Whole', 60)).toContain('Added 1 artist, 1 album and 1 track.')
    for (const index of MODES.keys())
      expect(await task('invite', `guest${index}@example.com`)).toContain('/confirm?token=')

    const { url, stop } = await startServer([nextCli, 'start'], { env: { DATA_DIR }, path: '/albums' })
    onTestFinished(stop)
    expect((await (await fetch(`${url}/api/artists`)).json()).data).toMatchObject([{ name: 'Whole' }])
    await expect(seed('Late', 60)).rejects.toThrow('is in use by process')

    for (const [index, { javaScript }] of MODES.entries()) {
      const link = await latestLink(`guest${index}@example.com`, DATA_DIR)
      const page = await visit(link, { javaScript, baseURL: url })
      const password = 'chosen by the guest'
      await submit(
        page,
        { username: `guest${index}`, password, passwordConfirmation: password },
        'Create my account',
      )
      await page.getByRole('link', { name: `guest${index}` }).waitFor()
      expect((await fetch(url + link)).status).toBe(404)
    }
  },
)
