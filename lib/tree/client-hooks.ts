import type { Context } from 'react'
import { markOf } from './elements.ts'

export interface Surroundings {
  read: (context: Context<unknown>) => unknown
  /** Stops the render, and says what the component does that only React can do. */
  refuse: (reason: string) => never
}

const nothing = () => {}
const IDLE_FORM = { pending: false, data: null, method: null, action: null }

const REASONS: Record<PropertyKey, string> = {
  useId: 'calls useId(), whose value depends on its place in the page',
  useActionState: 'calls useActionState(), whose value depends on what the request posted',
  useSyncExternalStore: 'reads a store with useSyncExternalStore()',
}

/** Hooks that answer as React's do on the server, where a component renders once and no effect runs. */
export function clientHooks({ read, refuse }: Surroundings): object {
  const update = () => refuse('sets state while it renders')
  const known: Record<PropertyKey, unknown> = {
    use: (usable: Context<unknown>) =>
      markOf(usable) === Symbol.for('react.context') ? read(usable) : refuse('waits for a promise'),
    useContext: read,
    useState: (initial: unknown) => [typeof initial === 'function' ? initial() : initial, update],
    useReducer: (_: unknown, initial: unknown, init?: (initial: unknown) => unknown) => [
      init ? init(initial) : initial,
      update,
    ],
    useOptimistic: (value: unknown) => [value, update],
    useTransition: () => [false, update],
    useDeferredValue: (value: unknown, initial: unknown = value) => initial,
    useHostTransitionStatus: () => IDLE_FORM,
    useRef: (current: unknown) => ({ current }),
    useMemo: (create: () => unknown) => create(),
    useCallback: (callback: unknown) => callback,
    useMemoCache: (size: number) => Array<symbol>(size).fill(Symbol.for('react.memo_cache_sentinel')),
    useEffectEvent: () => update,
    useEffect: nothing,
    useLayoutEffect: nothing,
    useInsertionEffect: nothing,
    useImperativeHandle: nothing,
    useDebugValue: nothing,
  }
  const others = new Proxy({}, { get: (_, name) => () => refuse(REASONS[name] ?? `calls ${String(name)}()`) })
  return Object.setPrototypeOf(known, others) as object
}
