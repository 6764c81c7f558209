import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { APP_CHECKS } from './limits/app'
import { PACKAGE_CHECKS } from './limits/package'

const CHECKS = { ...PACKAGE_CHECKS, ...APP_CHECKS }
const SIZES = { KiB: 1024, MiB: 1024 ** 2, MB: 1e6, million: 1e6 }
const MILLISECONDS = { second: 1000, minute: 60_000, hour: 3_600_000, day: 86_400_000 }

const rows = readFileSync('docs/limits.md', 'utf8')
  .match(/^\|.*/gm)
  .slice(2)
  .map((line) =>
    line
      .split('|')
      .slice(1, 3)
      .map((cell) => cell.trim()),
  )
  .filter(([, value]) => value)

/** "30 in 1 minute" is [30, 60000]. */
const numbersIn = (value) =>
  [...value.matchAll(/([\d,]+)(?: (\w+?)s?\b)?/g)].map(
    ([, digits, unit]) => digits.replaceAll(',', '') * (SIZES[unit] ?? MILLISECONDS[unit] ?? 1),
  )

test('the table of limits and its checks name the same limits', () => {
  expect(rows.map(([name]) => name).sort()).toEqual(Object.keys(CHECKS).sort())
})

test.each(rows)('%s: %s', async (name, value) => {
  expect.hasAssertions()
  await CHECKS[name](...numbersIn(value))
})
