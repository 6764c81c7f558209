import { memoryDatabase, memoryRepository, type Services } from 'cellway'
import type { Account } from '@/concepts/account/table'
import { memoryCovers } from '@/concepts/album/memory-covers'
import type { Album } from '@/concepts/album/table'
import type { Artist } from '@/concepts/artist/table'
import type { Review } from '@/concepts/review/table'
import { digest } from './digest'
import type { Message } from './mail/message'
import { memoryListings } from './memory-listings'
import type { Attempt } from './table'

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
    rows: rows.artists,
    unique: [['name']],
  })
  const albums = memoryRepository<Album>(database, {
    name: 'album',
    rows: rows.albums,
    defaults: () => ({
      year: null,
      cover: null,
      creatorId: null,
      createdAt: new Date(),
      updatedAt: new Date(),
    }),
    onUpdate: () => ({ updatedAt: new Date() }),
    unique: [['title', 'artistId']],
    references: { artistId: artists },
    children: {
      tracks: { parentKey: 'albumId', position: 'position', defaults: { composer: null, genre: null } },
    },
    lock: 'version',
  })
  const reviews = memoryRepository<Review>(database, {
    name: 'review',
    rows: rows.reviews,
    defaults: () => ({ createdAt: new Date() }),
    references: { albumId: albums },
  })

  return {
    database,
    artists,
    albums,
    covers: memoryCovers,
    reviews,
    listings: memoryListings({ artists, albums, reviews }),
    accounts: memoryRepository<Account>(database, {
      name: 'account',
      rows: rows.accounts,
      defaults: () => ({
        username: null,
        handle: null,
        passwordHash: null,
        confirmedAt: null,
        createdAt: new Date(),
      }),
      unique: [['email'], ['handle']],
    }),
    tokens: memoryRepository(database, { name: 'token' }),
    attempts: memoryRepository<Attempt>(database, { name: 'attempt', unique: [['key', 'slot']] }),
    milestones: memoryRepository(database, { name: 'milestone' }),
    mailer: { delivers: true, send: async (message) => void outbox.push(message) },
    // Argon2 does not run in a browser, and nothing here is kept.
    passwords: { hash: digest, verify: async (hash, password) => hash === (await digest(password)) },
    siteUrl: 'http://localhost:3000',
  }
}
