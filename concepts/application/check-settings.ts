import { accessSync, constants, mkdirSync } from 'node:fs'
import { z } from 'zod'
import { dataPath } from './settings'

type Environment = Record<string, string | undefined>

/** Ends the process, naming every setting that is wrong. No value is shown, since some hold passwords. */
export function requireValidSettings(): void {
  const problems = settingsProblems(process.env)
  if (!isWritable(dataPath())) problems.push('DATA_DIR must be a folder that this user can write to.')
  if (problems.length === 0) return
  console.error(['The app cannot start with these settings:', ...problems].join('\n  '))
  process.exit(1)
}

export function settingsProblems(env: Environment): string[] {
  return Object.entries(RULES)
    .filter(([name, [schema]]) => env[name] && !schema.safeParse(env[name]).success)
    .map(([name, [, expected]]) => `${name} must be ${expected}.`)
}

/** Mixes that work, but are seldom what was meant. */
export function settingsWarnings({ DATABASE_URL, REDIS_URL, SMTP_URL, APP_URL }: Environment): string[] {
  return [
    DATABASE_URL &&
      !REDIS_URL &&
      'DATABASE_URL is set without REDIS_URL. Run one instance only, or the others will serve stale pages.',
    REDIS_URL &&
      !DATABASE_URL &&
      'REDIS_URL is set without DATABASE_URL. This instance has a database of its own, so no other may use that Redis.',
    SMTP_URL && !APP_URL && 'SMTP_URL is set without APP_URL, so links in mail lead to localhost.',
    APP_URL?.startsWith('https:') &&
      !SMTP_URL &&
      'SMTP_URL is not set. No mail is sent, and links that open accounts are printed here.',
  ].filter((warning): warning is string => Boolean(warning))
}

const wholeNumber = (min: number, max: number) =>
  z.string().regex(/^\d+$/).transform(Number).pipe(z.number().min(min).max(max))

const address = (protocol: RegExp, fits = (url: URL) => url.hostname !== '') =>
  z.string().refine((text) => protocol.test(text) && URL.canParse(text) && fits(new URL(text)))

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent']
const ESCAPED = 'with a password that is percent-encoded'

/** Every setting is optional, and an empty one counts as absent. */
const RULES: Record<string, [schema: z.ZodType, expected: string]> = {
  PORT: [wholeNumber(0, 65_535), 'a whole number up to 65535'],
  APP_URL: [
    address(/^https?:\/\//, (url) => url.href === `${url.origin}/`),
    'an address with no path, such as https://music.example.com',
  ],
  DATABASE_URL: [
    // For a Unix socket the host is left out, which `URL` refuses after a user's name.
    z
      .string()
      .transform((text) => text.replace('@/', '@localhost/'))
      .pipe(address(/^postgres(ql)?:\/\//, () => true)),
    `an address such as postgres://user:password@host/database, ${ESCAPED}`,
  ],
  REDIS_URL: [
    address(/^rediss?:\/\//, (url) => url.hostname !== '' && /^\/?\d*$/.test(url.pathname)),
    `an address such as redis://:password@host:6379/0, ${ESCAPED}`,
  ],
  SMTP_URL: [address(/^smtps?:\/\//), `an address such as smtps://user:password@host, ${ESCAPED}`],
  MAIL_FROM: [
    z.string().regex(/^([^\s<>@]+@[^\s<>@]+|[^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>)$/),
    'a sender such as Liner Notes <no-reply@example.com>',
  ],
  TRUSTED_PROXIES: [
    z
      .string()
      .transform((text) => text.split(',').map((range) => range.trim()))
      .pipe(z.array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]))),
    'a list of addresses or ranges, such as 203.0.113.7,10.0.0.0/8',
  ],
  API_ORIGINS: [
    z
      .string()
      .transform((text) => (text === '*' ? [] : text.split(',').map((origin) => origin.trim())))
      .pipe(
        z.array(
          z
            .string()
            .refine((text) => URL.canParse(text) && new URL(text).origin === text && !text.includes('*')),
        ),
      ),
    '* or a list of sites with no path, such as https://a.example.com,https://b.example.com',
  ],
  LOG_LEVEL: [z.enum(LEVELS), `one of ${LEVELS.join(', ')}`],
  SHUTDOWN_SECONDS: [wholeNumber(1, 3600), 'a whole number from 1 to 3600'],
  NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: [
    z.base64().refine((key) => [16, 24, 32].includes(Buffer.byteLength(key, 'base64'))),
    '16, 24 or 32 bytes in base64, as from `openssl rand -base64 32`',
  ],
}

function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true })
    accessSync(folder, constants.W_OK)
    return true
  } catch {
    return false
  }
}
