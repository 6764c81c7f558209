import { configure, observeCache } from 'cellway'
import { clearCache } from 'cellway/testing'
import { afterEach, onTestFinished } from 'vitest'

afterEach(() => {
  clearCache()
  const unset = ['services', 'request', 'onError', 'layout', 'failure', 'maxCacheBytes']
  configure(Object.fromEntries(unset.map((name) => [name, undefined])))
})

/** The cache's events from now until the test ends. */
export function recordEvents() {
  const events = []
  onTestFinished(observeCache((event) => events.push(event)))
  return events
}

/** The errors that are kept from visitors, from now until the test ends. */
export function recordErrors() {
  const errors = []
  configure({ onError: (error) => errors.push(error) })
  return errors
}

/** A promise that the test settles. */
export function gate() {
  let open, fail
  const opened = new Promise((resolve, reject) => ([open, fail] = [resolve, reject]))
  return { opened, open, fail }
}

export const tick = () => new Promise((resolve) => setTimeout(resolve))
