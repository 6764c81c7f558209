import type { z } from 'zod'

/**
 * Options and rules reach `schema.max(9)` through its `parent`, which zod sets only from 4.3 on. On an earlier
 * version, this makes the schema and its copies set it. Give it only a schema that was just made.
 */
export function keepingLineage<Schema extends z.core.$ZodType>(schema: Schema): Schema {
  const { check, clone } = schema as Partial<Pick<z.ZodType, 'check' | 'clone'>>
  if ((schema._zod.version.minor as number) >= 3 || !check || !clone) return schema
  return Object.assign(schema, {
    clone: (...given: []) => keepingLineage(clone(...given)),
    check(...checks: []) {
      const checked = check(...checks)
      checked._zod.parent = schema
      return checked
    },
  })
}
