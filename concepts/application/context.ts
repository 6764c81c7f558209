import type { Database, Repositories, Uploader } from 'cellway'
import type { Viewer } from '@/concepts/account/policy'
import type { SessionCookie } from '@/concepts/account/session'
import type { CoverImage } from '@/concepts/album/table'
import type { Mailer } from './mail/message'
import type { schema } from './schema'

declare module 'cellway' {
  interface Checks {
    strict: true
  }

  interface Services extends Repositories<typeof schema> {
    database: Database
    covers: Uploader<CoverImage>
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
