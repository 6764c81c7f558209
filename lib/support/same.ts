import { isPlainObject } from './plain-object.ts'

type Equality = (a: unknown, b: unknown) => boolean

/** Compares dates, arrays and plain objects by content, and whatever else is in them by `equals`. */
export function byContent(equals: Equality): Equality {
  return function isSame(a, b): boolean {
    if (equals(a, b)) return true
    if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime()
    if (Array.isArray(a) && Array.isArray(b))
      return a.length === b.length && a.every((item, at) => isSame(item, b[at]))
    if (!isPlainObject(a) || !isPlainObject(b)) return false
    return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]))
  }
}
