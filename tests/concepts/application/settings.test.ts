import { expect, test } from 'vitest'
import { settingsProblems, settingsWarnings } from '@/concepts/application/check-settings'

test.each([
  ['PORT', ['3000', '0'], ['http', '70000', '-1', '80.5']],
  [
    'APP_URL',
    ['https://example.com', 'http://localhost:3000/'],
    ['localhost:3000', 'https://example.com/music'],
  ],
  [
    'DATABASE_URL',
    ['postgres://me:p%23ss@db/music?sslmode=require', 'postgresql://me@/music?host=/run/postgresql'],
    ['mysql://db/music', 'postgres://me:p#ss@db/music', 'db:5432'],
  ],
  [
    'REDIS_URL',
    ['redis://cache', 'rediss://:pass@cache:6380/2'],
    ['cache:6379', 'redis://', 'redis://cache/music'],
  ],
  ['SMTP_URL', ['smtps://me%40example.com:pass@mail'], ['mail.example.com', 'https://mail']],
  ['MAIL_FROM', ['a@example.com', 'Liner Notes <a@example.com>'], ['Liner Notes', 'a@example.com\nBcc: b']],
  ['TRUSTED_PROXIES', ['203.0.113.7, 10.0.0.0/8,::1'], ['proxy', '10.0.0.0/33']],
  [
    'API_ORIGINS',
    ['*', 'https://a.example, http://localhost:5173'],
    ['a.example', 'https://a.example/', 'https://*.example'],
  ],
  ['LOG_LEVEL', ['warn'], ['WARN']],
  ['SHUTDOWN_SECONDS', ['5'], ['0', '5s']],
  ['NEXT_SERVER_ACTIONS_ENCRYPTION_KEY', [btoa('x'.repeat(32))], [btoa('short'), 'not base64']],
])('%s', (name, good, bad) => {
  for (const value of ['', ...good]) expect(settingsProblems({ [name]: value })).toEqual([])
  for (const value of bad)
    expect(settingsProblems({ [name]: value })).toEqual([expect.stringMatching(`^${name} must be`)])
})

test('a setting that lacks its partner is warned of', () => {
  const all = {
    DATABASE_URL: 'postgres://db',
    REDIS_URL: 'redis://cache',
    SMTP_URL: 'smtp://mail',
    APP_URL: 'https://a',
  }
  expect([settingsWarnings({}), settingsWarnings(all)]).toEqual([[], []])
  for (const name of Object.keys(all))
    expect(settingsWarnings({ ...all, [name]: '' })).toEqual([expect.stringContaining(name)])
})
