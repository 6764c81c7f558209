import type { Services } from 'cellway'
import { type DrizzleDatabase, drizzleRepository } from 'cellway/drizzle'
import { passwords } from '@/concepts/account/passwords'
import { accounts, tokens } from '@/concepts/account/table'
import { covers } from '@/concepts/album/covers'
import { albums, tracks } from '@/concepts/album/table'
import { artists } from '@/concepts/artist/table'
import { reviews } from '@/concepts/review/table'
import { createMailer } from './mail/mailer'
import { appUrl } from './settings'
import { createListings } from './listings'
import { attempts, milestones } from './table'

/** The real services, for the server and for scripts. Stories and most tests use `memoryServices`. */
export function createServices(database: DrizzleDatabase): Services {
  return {
    database,
    albums: drizzleRepository(database, {
      name: 'album',
      table: albums,
      children: { tracks: { table: tracks, parentKey: 'albumId', position: 'position' } },
      lock: 'version',
    }),
    covers,
    artists: drizzleRepository(database, { name: 'artist', table: artists }),
    reviews: drizzleRepository(database, { name: 'review', table: reviews }),
    listings: createListings(database),
    accounts: drizzleRepository(database, { name: 'account', table: accounts }),
    tokens: drizzleRepository(database, { name: 'token', table: tokens }),
    attempts: drizzleRepository(database, { name: 'attempt', table: attempts }),
    milestones: drizzleRepository(database, { name: 'milestone', table: milestones }),
    mailer: createMailer(),
    passwords,
    siteUrl: appUrl(),
  }
}
