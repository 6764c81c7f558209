import { appendCallerAddress } from '../address'
import { settingsWarnings } from '../check-settings'
import { database } from '../database'
import { log } from '../log'
import { logConsoleErrors } from '../log/errors'
import { logRequests } from '../log/requests'
import { appUrl } from '../settings'
import { keptActionsKey } from './actions-key'
import { shutDownGracefully } from './shutdown'

/** Readies a production server. Next holds requests back until this is done. */
export async function startServer(): Promise<void> {
  const { env } = process
  env.NEXT_SERVER_ACTIONS_ENCRYPTION_KEY ||= keptActionsKey()
  logConsoleErrors()
  logRequests()
  appendCallerAddress()
  shutDownGracefully()
  for (const warning of settingsWarnings(env)) log.warn(warning)

  await database.connection().catch((err: unknown) => {
    log.error({ err }, 'Could not open the database')
    // A server may come back, and `/health` tells of it until then. A folder that is taken stays taken.
    if (!env.DATABASE_URL) process.exit(1)
  })
  log.info(
    { url: appUrl(), database: env.DATABASE_URL ? 'postgresql' : 'pglite', redis: Boolean(env.REDIS_URL) },
    'Started',
  )
}
