import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startServer } from '../../support/server'

/** Starts the app as `npm start` does, on an empty data folder. */
export default async function startApp({ provide }) {
  const dataDir = mkdtempSync(join(tmpdir(), 'cellway-'))
  const { url, stop, output } = await startServer(['.scripts/start.js'], {
    env: { DATA_DIR: dataDir, API_ORIGINS: '*' },
  })
  provide('app', { url, dataDir })
  return async () => {
    await stop()
    if (process.env.SERVER_LOG) console.log(output())
    rmSync(dataDir, { recursive: true })
  }
}
