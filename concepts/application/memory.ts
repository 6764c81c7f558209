import { memoryDatabase, memoryRepository, type Services } from 'cellway'
import { type Account, accounts, tokens } from '@/concepts/account/table'
import { memoryCovers } from '@/concepts/album/memory-covers'
import { type Album, albums as albumsTable, tracks } from '@/concepts/album/table'
import { type Artist, artists as artistsTable } from '@/concepts/artist/table'
import { type Review, reviews as reviewsTable } from '@/concepts/review/table'
import { digest } from './digest'
import type { Message } from './mail/message'
import { memoryListings } from './memory-listings'
import { type Attempt, attempts, milestones } from './table'

export interface Rows {
  artists?: readonly Artist[]
  albums?: readonly Album[]
  reviews?: readonly Review[]
  accounts?: readonly Account[]
}

/** The app's services with nothing behind them but `rows`, for stories and tests. It runs in a browser. */
export function memoryServices(rows: Rows = {}, outbox: Message[] = []): Services {
  const database = memoryDatabase()
  const artists = memoryRepository<Artist>(database, {
    name: 'artist',
    table: artistsTable,
    rows: rows.artists,
  })
  const albums = memoryRepository<Album>(database, {
    name: 'album',
    table: albumsTable,
    rows: rows.albums,
    unique: [['title', 'artistId']],
    references: { artistId: artists },
    children: { tracks: { table: tracks, parentKey: 'albumId', position: 'position' } },
    lock: 'version',
  })
  const reviews = memoryRepository<Review>(database, {
    name: 'review',
    table: reviewsTable,
    rows: rows.reviews,
    references: { albumId: albums },
  })

  return {
    database,
    artists,
    albums,
    covers: memoryCovers,
    reviews,
    listings: memoryListings({ artists, albums, reviews }),
    accounts: memoryRepository<Account>(database, { name: 'account', table: accounts, rows: rows.accounts }),
    tokens: memoryRepository(database, { name: 'token', table: tokens }),
    attempts: memoryRepository<Attempt>(database, {
      name: 'attempt',
      table: attempts,
      unique: [['key', 'slot']],
    }),
    milestones: memoryRepository(database, { name: 'milestone', table: milestones }),
    mailer: { delivers: true, send: async (message) => void outbox.push(message) },
    // Argon2 does not run in a browser, and nothing here is kept.
    passwords: { hash: digest, verify: async (hash, password) => hash === (await digest(password)) },
    siteUrl: 'http://localhost:3000',
  }
}
