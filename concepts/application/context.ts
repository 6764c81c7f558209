import type { Database, Repository, Uploader } from 'cellway'
import type { Viewer } from '@/concepts/account/policy'
import type { SessionCookie } from '@/concepts/account/session'
import type { Account, Token } from '@/concepts/account/table'
import type { Album, CoverImage } from '@/concepts/album/table'
import type { Artist } from '@/concepts/artist/table'
import type { Review } from '@/concepts/review/table'
import type { Mailer } from './mail/message'
import type { Listings } from './listings'
import type { Attempt, Milestone } from './table'

declare module 'cellway' {
  interface Checks {
    strict: true
  }

  interface Services {
    database: Database
    albums: Repository<Album>
    covers: Uploader<CoverImage>
    artists: Repository<Artist>
    reviews: Repository<Review>
    listings: Listings
    accounts: Repository<Account>
    tokens: Repository<Token>
    attempts: Repository<Attempt>
    milestones: Repository<Milestone>
    mailer: Mailer
    passwords: {
      hash(password: string): Promise<string>
      verify(hash: string, password: string): Promise<boolean>
    }
    /** The site's public address, for links in mail. */
    siteUrl: string
  }

  interface RequestValues {
    viewer?: Viewer
    sessionCookie?: SessionCookie
    /** The visitor's network address, which rate limits count by. */
    address?: string
  }
}
