import { readdirSync } from 'node:fs'
import { beforeEach, describe, vi } from 'vitest'

/** Runs the files of a release's program that are named `*.server.*` or `*.browser.*`, all in this worker. */
export function describeProgram(release, side) {
  // A released program may be warned.
  beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))

  for (const file of readdirSync(release.path('program')).filter((name) => name.includes(`.${side}.`))) {
    describe(`program/${file}`, async () => void (await import(release.path('program', file))))
  }
}
