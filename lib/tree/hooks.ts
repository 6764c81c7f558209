import * as React from 'react'
import { isThenable, type Awaitable } from '../support/awaitable.ts'

/** Thrown for a component with state, effects or React context: only React itself can render it. */
export const NEEDS_REACT = new Error(
  'A cell used a hook that server components do not have. Move it into a client component.',
)

// React has no public way to call a component, so this file alone touches the slot where a renderer puts its hooks.
const exported: Record<string, unknown> = { ...React }
const internals = (exported.__SERVER_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE ??
  exported.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE) as { H: unknown }

interface Call {
  nextId: () => string
  /** What each `use(promise)` settled to in earlier attempts, in the order of the calls. */
  settled: (() => unknown)[]
  used: number
}

let current: Call

/** Calls a component with the hooks that a server component has, and again whenever it suspends. */
export function callWithHooks<Output>(
  component: () => Awaitable<Output>,
  nextId: () => string,
  settled: Call['settled'] = [],
): Awaitable<Output> {
  const outer = { hooks: internals.H, call: current }
  internals.H = hooks
  current = { nextId, settled, used: 0 }
  try {
    return component()
  } catch (thrown) {
    if (!isThenable(thrown)) throw thrown
    return thrown.then(() => callWithHooks(component, nextId, settled))
  } finally {
    internals.H = outer.hooks
    current = outer.call
  }
}

function use(usable: unknown): unknown {
  if (!isThenable(usable)) throw NEEDS_REACT
  const { settled } = current
  const index = current.used++
  const outcome = settled[index]
  if (outcome) return outcome()
  throw Promise.resolve(usable).then(
    (value) => (settled[index] = () => value),
    (error: unknown) =>
      (settled[index] = () => {
        throw error
      }),
  )
}

const serverHooks: Record<PropertyKey, unknown> = {
  use,
  useId: () => current.nextId(),
  useMemo: (create: () => unknown) => create(),
  useCallback: (callback: unknown) => callback,
  useDebugValue: () => {},
  useMemoCache: (size: number) => Array<symbol>(size).fill(Symbol.for('react.memo_cache_sentinel')),
}

function clientHook(): never {
  throw NEEDS_REACT
}

const hooks = new Proxy(serverHooks, { get: (known, name) => known[name] ?? clientHook })

/** Whether `use()` threw this to pause a component that React is rendering. */
export function isSuspension(thrown: unknown): boolean {
  return isThenable(thrown) || (thrown instanceof Error && thrown.message.startsWith('Suspense Exception'))
}
