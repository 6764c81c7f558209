import type { z } from 'zod'

interface Marks {
  _zod?: { traits?: unknown }
  _def?: { typeName?: unknown }
  '~standard'?: { vendor?: unknown }
  parse?: unknown
  validate?: unknown
}

export const isZod = (value: unknown): value is z.core.$ZodType =>
  (value as Marks | undefined)?._zod?.traits !== undefined

/** The library that made this schema, if it is one and not zod 4's. */
export function foreignLibrary(value: unknown): string | undefined {
  const { _def, '~standard': standard, parse, validate } = Object(value) as Marks
  if (isZod(value)) return undefined
  if (typeof _def?.typeName === 'string') return 'zod 3'
  if (typeof standard?.vendor === 'string') return standard.vendor
  return typeof (parse ?? validate) === 'function' ? 'another library' : undefined
}

export function assertZod(value: unknown, what: string): asserts value is z.core.$ZodType {
  if (isZod(value)) return
  const library = foreignLibrary(value)
  throw new TypeError(
    `${what} is ${library ? `a schema from ${library}` : 'not a schema'}. A contract reads its fields' types and ` +
      'checks from zod 4, so write it with "zod" or "zod/mini".',
  )
}
