import { isDate } from '../../support/is-date.ts'
import { isPlainObject } from '../../support/plain-object.ts'

/** As `structuredClone`, but an instance of a class, such as Prisma's Decimal, stays as it is. */
export function copyOf<Value>(value: Value): Value {
  if (isDate(value) || value instanceof Uint8Array) return structuredClone(value)
  if (Array.isArray(value)) return value.map(copyOf) as Value
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)])) as Value
}
