import { z } from 'zod'
import { Entry, property, unreadable } from '../entry.ts'
import { OverLimit } from '../limits.ts'
import { definitionOf, typeOf } from '../schema/definition.ts'
import { nodeOf } from '../schema/node.ts'
import { ownProblem } from '../schema/run.ts'
import { decode } from './decode.ts'
import { Problem } from './problem.ts'
import type { Source } from './source.ts'
import { keep } from './value.ts'

/** A document's keys that the object does not declare, which a strict one refuses and a loose one takes. */
export function decodeExtras(object: Entry, source: Source): Entry[] {
  const { catchall } = definitionOf(object.node.core)
  if (!catchall) return []

  const keys = source.kind === 'document' ? undeclaredKeys(object, object.input, source) : []
  if (source.used.fields + keys.length > source.limits.fields) throw new OverLimit('fields', source.limits)
  // A field is not to be written past its checks, under the model's name for it.
  const taken = object.node.fields().map(({ options }) => options.from)

  const given = keys.flatMap((key) => {
    const node = nodeOf(catchall, key)
    // Or a document could write any column of the record.
    if (!object.parent) node.options.virtual = true
    const entry = new Entry(node, object, key, property(object.input, key), property(object.held, key))
    if (typeOf(catchall) !== 'never') return taken.includes(key) ? [] : decode(entry, source)

    source.used.fields++
    const own = ownProblem(object.node, object.input, { code: 'unrecognized_keys', keys: [key] })
    return unreadable(entry, own ?? new Problem('is not a known field'))
  })
  if (!object.parent || typeOf(catchall) === 'never') return given

  // Those that the model holds are part of the value, which a refinement may read.
  const sent = new Set([...keys, ...taken])
  const stored = undeclaredKeys(object, object.held, source).filter((key) => !sent.has(key))
  return given.concat(
    stored.map((key) =>
      keep(new Entry({ ...ANYTHING, key }, object, key, undefined, property(object.held, key)), source),
    ),
  )
}

const ANYTHING = nodeOf(z.unknown())

function undeclaredKeys({ node, parent, step }: Entry, holder: unknown, { lock }: Source): string[] {
  const ours = typeof step === 'number' ? 'id' : parent ? undefined : lock
  const declared = new Set([...node.fields().map(({ key }) => key), ours, '__proto__'])
  return Object.keys(holder ?? {}).filter((key) => !declared.has(key) && property(holder, key) !== undefined)
}
