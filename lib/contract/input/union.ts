import { z } from 'zod'
import { Entry, hasProblems, property, readModel, unreadable } from '../entry.ts'
import { definitionOf, replaceCore, type Schema } from '../schema/definition.ts'
import type { Node } from '../schema/node.ts'
import { isObject } from './branch.ts'
import { decode, type Source } from './decode.ts'
import { Problem } from './problem.ts'
import { isBlank } from './scalar.ts'

/** Decodes by the member that the discriminator names, or else by the first member that fits. */
export function decodeUnion(entry: Entry, source: Source): Entry {
  const { node, input, current } = entry
  if (input === undefined ? current == null : isBlank(input)) return entry

  const { discriminator } = definitionOf(node.core)
  const decoded =
    discriminator === undefined ? firstThatFits(entry, source) : byTag(entry, discriminator, source)
  if (decoded.node === node || decoded.broken) return decoded

  // The member reads the input, but the union's options hold, and so do its own checks and wrappers.
  const schema = decoded.children ? narrowed(node, decoded.node) : node.schema
  const transforms = node.transforms || decoded.node.transforms
  const own = decoded.node.fields().map(({ key }) => key)
  const foreign = node
    .variants()
    .flatMap((variant) => variant.fields().filter(({ key }) => !own.includes(key)))
  decoded.node = { ...decoded.node, options: node.options, schema, transforms, foreign, custom: true }
  return decoded
}

const narrowings = new WeakMap<Node, Schema>()

/** The member, inside the union's checks and wrappers. */
function narrowed(union: Node, member: Node): Schema {
  const checks = (definitionOf(union.core).checks ?? []) as []
  const schema =
    narrowings.get(member) ?? replaceCore(union.schema, () => z.lazy(() => member.schema).check(...checks))
  narrowings.set(member, schema)
  return schema
}

function decodeAs(
  variant: Node,
  { parent, step, input, current, ignored, problems }: Entry,
  source: Source,
): Entry {
  return decode(
    Object.assign(new Entry(variant, parent, step, input, current), { ignored, problems: problems?.slice() }),
    source,
  )
}

function byTag(entry: Entry, discriminator: string, source: Source): Entry {
  const { node, input, current } = entry
  if (input !== undefined && !isObject(input))
    return unreadable(entry, new Problem('must be a group of fields'))

  const tags = node.variants().map((variant) => variant.fields().find(({ key }) => key === discriminator))
  const tag = property(input, discriminator) ?? (tags[0] && readModel(tags[0], current))
  const text = typeof tag === 'object' ? undefined : String(tag).trim()
  const variant =
    node.variants()[tags.findIndex((each) => each?.choices.some((choice) => String(choice) === text))]
  if (variant) return decodeAs(variant, entry, source)
  if (isBlank(tag) && !node.required) return entry

  const problem = new Problem(isBlank(tag) ? "can't be blank" : 'is not one of the choices')
  entry.children = [unreadable(new Entry(tags[0] ?? node, entry, discriminator, tag, undefined), problem)]
  return Object.assign(entry, { broken: true })
}

function firstThatFits(entry: Entry, source: Source): Entry {
  const trials = entry.node
    .variants()
    .filter(({ core }) => definitionOf(core).type !== 'null')
    .map((variant) => {
      const own = { ...source, used: { ...source.used }, strays: [] }
      return { own, decoded: decodeAs(variant, entry, own) }
    })
  const readable = trials.filter(({ decoded }) => !hasProblems(decoded))
  const chosen = readable.find(({ decoded }) => fits(decoded)) ?? readable[0] ?? trials[0]
  if (!chosen) return entry

  Object.assign(source.used, chosen.own.used)
  source.strays.push(...chosen.own.strays)
  return chosen.decoded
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
