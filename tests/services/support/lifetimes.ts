import { afterAll, beforeEach } from 'vitest'
import { cleanUp, pendingCleanups } from './cleanup'

beforeEach(() => {
  const startedByTheFile = pendingCleanups()
  return () => cleanUp(startedByTheFile)
})
afterAll(() => cleanUp())
