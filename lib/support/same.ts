import { isDate } from './is-date.ts'
import { isDecimal } from './is-decimal.ts'
import { isPlainObject } from './plain-object.ts'

type Equality = (a: unknown, b: unknown) => boolean

/** Compares dates, decimals, bytes, arrays and plain objects by content, and whatever else is in them by `equals`. */
export function byContent(equals: Equality): Equality {
  return function isSame(a, b): boolean {
    if (equals(a, b) || Object.is(a, b)) return true
    if (isDate(a) && isDate(b)) return a.getTime() === b.getTime()
    if (isDecimal(a) && isDecimal(b)) return String(a) === String(b)
    if (a instanceof Uint8Array && b instanceof Uint8Array)
      return a.length === b.length && a.every((byte, at) => byte === b[at])
    if (Array.isArray(a) && Array.isArray(b))
      return a.length === b.length && a.every((item, at) => isSame(item, b[at]))
    if (!isPlainObject(a) || !isPlainObject(b)) return false
    return Object.keys({ ...a, ...b }).every((key) => isSame(own(a, key), own(b, key)))
  }
}

const own = (holder: Record<string, unknown>, key: string) =>
  Object.hasOwn(holder, key) ? holder[key] : undefined
