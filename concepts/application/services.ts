import type { Services } from 'cellway'
import { type DrizzleDatabase, drizzleRepositories } from 'cellway/drizzle'
import { passwords } from '@/concepts/account/passwords'
import { covers } from '@/concepts/album/covers'
import { createMailer } from './mail/mailer'
import { schema } from './schema'
import { appUrl } from './settings'

/** The real services, for the server and for scripts. Stories and most tests use `memoryServices`. */
export function createServices(database: DrizzleDatabase): Services {
  return {
    database,
    ...drizzleRepositories(database, schema),
    covers,
    mailer: createMailer(),
    passwords,
    siteUrl: appUrl(),
  }
}
