import { memoryDatabase, memoryRepositories, type Services } from 'cellway'
import type { Account } from '@/concepts/account/table'
import { memoryCovers } from '@/concepts/album/memory-covers'
import type { Album } from '@/concepts/album/table'
import type { Artist } from '@/concepts/artist/table'
import type { Favourite } from '@/concepts/favourite/table'
import type { Review } from '@/concepts/review/table'
import { digest } from './digest'
import type { Message } from './mail/message'
import { schema } from './schema'

export interface Rows {
  artists?: readonly Artist[]
  albums?: readonly Album[]
  reviews?: readonly Review[]
  accounts?: readonly Account[]
  favourites?: readonly Favourite[]
}

/** The app's services with nothing behind them but `rows`, for stories and tests. It runs in a browser. */
export function memoryServices(rows: Rows = {}, outbox: Message[] = []): Services {
  const database = memoryDatabase()
  return {
    database,
    ...memoryRepositories(database, schema, rows),
    covers: memoryCovers,
    mailer: { delivers: true, send: async (message) => void outbox.push(message) },
    // Argon2 does not run in a browser, and nothing here is kept.
    passwords: { hash: digest, verify: async (hash, password) => hash === (await digest(password)) },
    siteUrl: 'http://localhost:3000',
  }
}
