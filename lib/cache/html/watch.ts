import type { Renderer } from '../../tree/expand.ts'
import { notice } from '../../tree/render-client.ts'

type Swap = [owner: object, name: string, replace: (original: Callable) => unknown]
type Callable = (...inputs: unknown[]) => unknown

const CLOCK = 'reads the clock'
const CHANCE = 'draws a random value'

const Storage = globalThis.process?.getBuiltinModule?.('node:async_hooks').AsyncLocalStorage

/**
 * Until the returned function is called, notices when a component reaches past its props and contexts.
 * Nothing may await in between. Gives undefined, with nothing changed, if any of it cannot be watched.
 */
export function watchOutside({ dom }: Renderer): (() => void) | undefined {
  const hints = hintSlotOf(dom)
  if (!hints || !Storage) return undefined
  const swaps: Swap[] = [
    [Date, 'now', noticing(CLOCK)],
    [globalThis, 'Date', watchedDate],
    [Date.prototype, 'constructor', () => Date],
    [performance, 'now', noticing(CLOCK)],
    [Math, 'random', noticing(CHANCE)],
    [crypto, 'randomUUID', noticing(CHANCE)],
    [crypto, 'getRandomValues', noticing(CHANCE)],
    [Storage.prototype, 'getStore', noticing('reads the request, as usePathname() and next/dynamic do')],
    [hints, 'd', () => NO_HINTS],
  ]
  const undo: (() => void)[] = []
  const stop = () => undo.forEach((restore) => restore())
  for (const [owner, name, replace] of swaps) {
    const original = Reflect.get(owner, name) as Callable
    if (!Reflect.set(owner, name, replace(original))) return void stop()
    undo.unshift(() => Reflect.set(owner, name, original))
  }
  if (reachesOurHints(dom)) return stop
  return void stop()
}

const noticing = (reason: string) => (original: Callable) =>
  function (this: unknown, ...inputs: unknown[]) {
    notice(reason)
    return original.apply(this, inputs)
  }

const watchedDate = (original: Callable) =>
  new Proxy(original, {
    apply: (target) => (notice(CLOCK), target()),
    construct(target, inputs, subclass) {
      if (inputs.length === 0) notice(CLOCK)
      return Reflect.construct(target, inputs, subclass) as object
    },
  })

// `preload` and its kin call the renderer through this slot, and have no other trace.
function hintSlotOf(dom: object): object | undefined {
  const exported: Record<string, unknown> = { ...dom }
  const slot = exported.__DOM_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE
  return typeof slot === 'object' && slot !== null && 'd' in slot ? slot : undefined
}

let hintCount = 0

function takeHint(): void {
  hintCount++
  notice('adds a preload to the page, as an image with `priority` does')
}

const NO_HINTS = new Proxy({}, { get: () => takeHint })

const proven = new WeakMap<object, boolean>()

function reachesOurHints(dom: Renderer['dom']): boolean {
  if (!proven.has(dom)) {
    const before = hintCount
    dom.preconnect('/')
    proven.set(dom, hintCount > before)
  }
  return proven.get(dom) === true
}
