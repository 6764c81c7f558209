import * as React from 'react'
import { isThenable, type Awaitable } from '../support/awaitable.ts'

/** Thrown for a component with state, effects or React context: only React itself can render it. */
export const NEEDS_REACT = new Error(
  'A cell used a hook that server components do not have. Move it into a client component.',
)

// React has no public way to call a component, so this file alone touches the slot where a renderer puts its hooks.
export function hookSlotOf(react: object): HookSlot | undefined {
  const exported: Record<string, unknown> = { ...react }
  const slot =
    exported.__SERVER_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE ??
    exported.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE
  return typeof slot === 'object' && slot !== null && 'H' in slot ? slot : undefined
}

export interface HookSlot {
  H: unknown
}

/** Runs work with these hooks in place of the renderer's. */
export function withHooks<Value>(slot: HookSlot, hooks: unknown, work: () => Value): Value {
  const outer = slot.H
  slot.H = hooks
  try {
    return work()
  } finally {
    slot.H = outer
  }
}

/** The hooks in the slot, if they are those of React's HTML renderer, where no kind of effect does anything. */
export function htmlRendererHooks({ H }: HookSlot): object | undefined {
  const hooks = H as Record<string, unknown> | null
  return hooks?.useEffect && hooks.useEffect === hooks.useLayoutEffect ? hooks : undefined
}

// With no slot, a component without hooks still works.
const slot = hookSlotOf(React) ?? { H: null }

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
  const outer = current
  current = { nextId, settled, used: 0 }
  try {
    return withHooks(slot, hooks, component)
  } catch (thrown) {
    if (!isThenable(thrown)) throw thrown
    return thrown.then(() => callWithHooks(component, nextId, settled))
  } finally {
    current = outer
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
