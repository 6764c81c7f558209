import type { Database, Repository } from 'cellway'
import type { Viewer } from '@/concepts/account/policy'
import type { Account, Token } from '@/concepts/account/table'
import type { Album } from '@/concepts/album/table'
import type { Artist } from '@/concepts/artist/table'
import type { Review } from '@/concepts/review/table'
import type { Attempt, Milestone } from './table'

declare module 'cellway' {
  interface Services {
    database: Database
    albums: Repository<Album>
    artists: Repository<Artist>
    reviews: Repository<Review>
    accounts: Repository<Account>
    tokens: Repository<Token>
    attempts: Repository<Attempt>
    milestones: Repository<Milestone>
  }

  interface RequestValues {
    viewer?: Viewer
    /** The visitor's network address, which rate limits count by. */
    address?: string
  }
}
