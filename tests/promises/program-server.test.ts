import './support/next-request'
import { afterAll, describe, vi } from 'vitest'
import { describeProgram } from './support/program'
import { releases, scratch } from './support/releases'

describe.each(releases)('$version', (release) => {
  // The program adds its tables to the stored database, since creating one takes seconds.
  vi.stubEnv('LIBRARY_DATA', release.unpack('data/pglite.tar.br', scratch(afterAll)))
  describeProgram(release, 'server')
})
