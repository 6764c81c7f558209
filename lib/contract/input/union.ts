import { z } from 'zod'
import { isPlainObject } from '../../support/plain-object.ts'
import { entryOf, hasProblems, join, property, readModel, unreadable, type Entry } from '../entry.ts'
import { definitionOf } from '../schema/definition.ts'
import type { Node } from '../schema/node.ts'
import { decode, type Place, type Source } from './decode.ts'
import { Problem } from './problem.ts'
import { isBlank } from './scalar.ts'

/** Decodes by the member that the discriminator names, or else by the first member that fits. */
export function decodeUnion(node: Node, place: Place, source: Source): Entry {
  const { name, input, current } = place
  const blank = entryOf(node, name, current, node.blank)
  if (input === undefined ? current == null : isBlank(input)) return blank

  // The member reads the input, but the union's options and wrappers still hold.
  const as = (variant: Node, from = source) => {
    const entry = decode(variant, place, from)
    entry.node = {
      ...variant,
      options: node.options,
      ...(!entry.children && { schema: node.schema, custom: true }),
    }
    return entry
  }

  const { discriminator } = definitionOf(node.core)
  if (discriminator === undefined) {
    const trial = (variant: Node) =>
      decode(variant, place, { ...source, used: { ...source.used }, strays: [] })
    const variants = node.variants().filter(({ core }) => definitionOf(core).type !== 'null')
    const decoded = variants.map((variant) => ({ variant, entry: trial(variant) }))
    const readable = decoded.filter(({ entry }) => !hasProblems(entry))
    const chosen = readable.find(({ entry }) => fits(entry)) ?? readable[0] ?? decoded[0]
    return chosen ? as(chosen.variant) : blank
  }

  if (input !== undefined && !(input instanceof Map) && !isPlainObject(input)) {
    return unreadable(blank, new Problem('must be a group of fields'))
  }
  const tags = node.variants().flatMap((variant) => variant.fields().get(discriminator) ?? [])
  const tag = property(input, discriminator) ?? (tags[0] && readModel(tags[0], current))
  const text = typeof tag === 'object' ? undefined : String(tag).trim()
  const variant =
    node.variants()[tags.findIndex(({ choices }) => choices.some((choice) => String(choice) === text))]
  if (variant) return as(variant)
  if (isBlank(tag) && !node.required) return blank

  const problem = new Problem(isBlank(tag) ? "can't be blank" : 'is not one of the choices')
  return unreadable(entryOf(node, join(name, discriminator), current), problem)
}

function fits(entry: Entry): boolean {
  if (entry.children) return entry.children.every(fits)
  try {
    return z.safeParse(entry.node.schema, entry.value).success
  } catch (error) {
    // An asynchronous check has its say later, in validation.
    if (error instanceof z.core.$ZodAsyncError) return true
    throw error
  }
}
