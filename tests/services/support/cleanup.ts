import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const pending = []

/** Runs `undo` when the test ends. Outside a test, that is when the file ends. */
export const cleanUpLater = (undo) => void pending.push(undo)

export const pendingCleanups = () => pending.length

/** Undoes all but the first `keep`, latest first, and goes on past a failure. */
export async function cleanUp(keep = 0) {
  const errors = []
  for (const undo of pending.splice(keep).toReversed())
    await Promise.resolve()
      .then(undo)
      .catch((error) => errors.push(error))
  if (errors.length > 0) throw new AggregateError(errors, 'Could not clean up.')
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cellway-services-'))
  cleanUpLater(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}
