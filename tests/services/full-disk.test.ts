import { expect, test } from 'vitest'
import { launch } from '../support/process'
import { cleanUpLater, temporaryFolder } from './support/cleanup'

test('when PGlite cannot make a new log file it says so and refuses, and keeps what it confirmed', async () => {
  const folder = temporaryFolder()
  const fill = (writes, limit = 'unlimited') => {
    const command = [
      process.execPath,
      '--import',
      'tsx',
      'tests/services/support/fill-disk.ts',
      folder,
      writes,
    ]
    const filling = launch('bash', ['-c', `ulimit -f ${limit}; exec "$@"`, '-', ...command])
    cleanUpLater(() => filling.stop('SIGKILL'))
    return filling.finished()
  }
  await fill('0')

  // In KiB, and just under the 16 MiB of a log file.
  const output = await fill('100', '16376')
  expect(output).toContain('crashed, as it does when its disk is full')
  const confirmed = Number(/refused after (\d+)/.exec(output)[1])
  expect(confirmed).toBeGreaterThan(0)
  expect(await fill('20')).toBe(`stored ${confirmed}\n`)
})
