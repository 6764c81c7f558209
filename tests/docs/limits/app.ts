import { readFileSync } from 'node:fs'
import { configure } from 'cellway'
import { expect, vi } from 'vitest'
import { SignUpContract } from '@/concepts/account/contract'
import { LIFETIMES } from '@/concepts/account/tokens'
import { AlbumContract } from '@/concepts/album/contract'
import { serve, serveMembers } from '@/concepts/application/api'
import { limits } from '@/concepts/application/limits'
import { memoryServices } from '@/concepts/application/memory'
import { countAttempt } from '@/concepts/application/rate-limit'
import { ArtistContract } from '@/concepts/artist/contract'
import { ReviewContract } from '@/concepts/review/contract'
import { Accept, bodyOf, boundary, constant, errorOn, Note } from './checks'

vi.mock('@/concepts/application/setup', () => ({}))

const services = memoryServices()
configure({ services })

const body = (maker) => boundary(bodyOf(maker(Accept, { parse: Note, authenticate: () => true })), '413')
const letters = (size) => 'x'.repeat(size)
const track = { name: 'Ebb', seconds: 200 }

const field = (Contract, name, valueOf = letters) =>
  boundary((size) => errorOn(name, Contract, { [name]: valueOf(size) }, services), 'at most')

const trackField = (name, valueOf = letters) =>
  boundary(
    (size) =>
      errorOn(
        `tracks[0].${name}`,
        AlbumContract,
        { tracks: [{ ...track, [name]: valueOf(size) }] },
        services,
      ),
    'at most',
  )

const between = (name) => async (min, max) => {
  const error = (size) => errorOn(name, SignUpContract, { [name]: letters(size) }, services)
  expect([await error(min - 1), await error(min)]).toEqual([expect.stringContaining('at least'), undefined])
  await field(SignUpContract, name)(max)
}

const rate = (limit) => async (max, period) => {
  const fresh = memoryServices()
  for (let count = 0; count < max; count++) expect((await countAttempt(fresh, [limit])).retryAfter).toBe(0)
  expect((await countAttempt(fresh, [limit])).retryAfter).toBeGreaterThan(0)
  expect(limit.minutes * 60_000).toBe(period)
}

const [burst, hourly] = limits.guestReviews({ address: '192.0.2.1' })

export const APP_CHECKS = {
  'App: body of an API write': body(serveMembers),
  'App: body of an API review': body(serve),
  // tests/browser/forms.test.ts
  'App: body of a form'(max) {
    expect(readFileSync('next.config.ts', 'utf8')).toContain(`bodySizeLimit: '${max / 1e6}mb'`)
  },
  'App: size of a cover': field(AlbumContract, 'cover', (size) => new File([new Uint8Array(size)], 'a.png')),
  // tests/concepts/queries.test.tsx
  "App: reviews on an album's page": constant('concepts/review/cells/list.tsx', 'perPage'),
  "App: albums on an artist's page": constant('concepts/artist/cells/page.tsx', 'perPage'),

  'Tracks of an album': field(AlbumContract, 'tracks', (size) => Array(size).fill(track)),
  'Album title': field(AlbumContract, 'title'),
  'Track name': trackField('name'),
  'Track composer': trackField('composer'),
  'Track genre': trackField('genre'),
  'Track length': (ms) => trackField('seconds', Number)(ms / 1000),
  'Artist name': field(ArtistContract, 'name'),
  'Review author': field(ReviewContract, 'author'),
  'Review text': field(ReviewContract, 'body'),
  'E-mail address': field(SignUpContract, 'email', (size) => '@example.com'.padStart(size, 'x')),
  Username: between('username'),
  Password: between('password'),

  // Who is counted, and when, is in tests/concepts/account.
  'Guest reviews from an address, in a burst': rate(burst),
  'Guest reviews from an address': rate(hourly),
  'Wrong passwords for an account': rate(limits.wrongPasswordsFor(1)),
  'Wrong passwords from an address': rate(limits.wrongPasswordsFrom('192.0.2.1')),
  'Reminder and reset mail to one person': rate(limits.mailTo('ada@example.com')),
  'Those, and sign-ups, from an address': rate(limits.mailFrom('192.0.2.1')),
  Session: (ms) => expect(LIFETIMES.session).toBe(ms),
  'Confirmation link': (ms) => expect(LIFETIMES.confirm).toBe(ms),
  'Reset link': (ms) => expect(LIFETIMES.reset).toBe(ms),

  // tests/services, and tests/concepts/application/mailer.test.ts
  'Wait of the health check': constant('concepts/application/health.ts', 'TIMEOUT_MS'),
  'Wait for the mail server': constant('concepts/application/mail/mailer.ts', 'TIMEOUT_MS'),
  'Tries for one mail': constant('concepts/application/mail/deliver.ts', 'MAX_TRIES'),
  'Idle connection': constant('.scripts/start.js', 'KEEP_ALIVE_MS'),
  Shutdown: constant('concepts/application/server/shutdown.ts', 'SHUTDOWN_SECONDS', 1000),
}
