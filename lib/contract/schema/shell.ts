import { z } from 'zod'
import { definitionOf, redefine, type Schema } from './definition.ts'
import { replaceCore } from './layers.ts'

const shells = new WeakMap<Schema, Schema>()

/** An object's or a list's own checks and transforms, without those of its contents, which have run. */
export function shellOf(schema: Schema): Schema {
  let shell = shells.get(schema)
  if (!shell) {
    shell = replaceCore(schema, (core) =>
      redefine(
        core,
        definitionOf(core).element ? { element: z.unknown() } : { shape: {}, catchall: z.unknown() },
      ),
    )
    shells.set(schema, shell)
  }
  return shell
}
