import { z } from 'zod'
import { Entry, hasProblems, property, readModel, unreadable } from '../entry.ts'
import { OverLimit } from '../limits.ts'
import { definitionOf, replaceCore, runSchema } from '../schema/definition.ts'
import { membersOf, tagsOf, type Node } from '../schema/node.ts'
import { isObject } from './branch.ts'
import { decode, type Source } from './decode.ts'
import { Problem } from './problem.ts'
import { isBlank } from './scalar.ts'

/** Trying members inside members multiplies the work, so a few hundred bytes could take minutes. */
const MAX_TRIED = 100_000

/** Decodes by the member that the discriminator names, or else by the first member that fits. */
export function decodeUnion(entry: Entry, source: Source): Entry {
  const { node, input, current } = entry
  if (input === undefined ? current == null : isBlank(input)) return entry

  const { discriminator } = definitionOf(node.core)
  const decoded =
    discriminator === undefined ? firstThatFits(entry, source) : byTag(entry, discriminator, source)
  if (decoded.node !== node && !decoded.broken) decoded.node = chosen(node, decoded.node)
  return decoded
}

/** Counts an entry that is decoded only to see whether a member fits. Long text counts for more. */
export function countTrial({ input }: Entry, { trials }: Source): void {
  trials.count += 1 + (typeof input === 'string' ? input.length >> 8 : 0)
  if (trials.count > MAX_TRIED) throw new OverLimit('trials')
}

const choices = new WeakMap<Node, Node>()

/** The member reads the input, but the union's options hold, and so do its own checks and wrappers. */
function chosen(union: Node, member: Node): Node {
  const known = choices.get(member)
  if (known) return known

  const checks = (definitionOf(union.core).checks ?? []) as []
  const hasParts = member.kind === 'object' || member.kind === 'array'
  const own = member.fields().map(({ key }) => key)
  const node = {
    ...member,
    options: union.options,
    schema: hasParts
      ? replaceCore(union.schema, () => z.lazy(() => member.schema).check(...checks))
      : union.schema,
    transforms: union.transforms || member.transforms,
    foreign: membersOf(union).flatMap((each) => each.fields().filter(({ key }) => !own.includes(key))),
    custom: true,
  }
  choices.set(member, node)
  return node
}

function decodeAs(variant: Node, entry: Entry, source: Source): Entry {
  const trial = new Entry(variant, entry.parent, entry.step, entry.input, entry.current)
  trial.ignored = entry.ignored
  trial.problems = entry.problems?.slice()
  return decode(trial, source)
}

function byTag(entry: Entry, discriminator: string, source: Source): Entry {
  const { node, input, current } = entry
  if (input !== undefined && !isObject(input))
    return unreadable(entry, new Problem('must be a group of fields'))

  const field = membersOf(node)[0]
    ?.fields()
    .find(({ key }) => key === discriminator)
  const tag = property(input, discriminator) ?? (field && readModel(field, current))
  const text = typeof tag === 'object' ? undefined : String(tag).trim()
  const variant = node.variants().find((each) => tagsOf(each, discriminator).some((own) => own === text))
  if (variant) return decodeAs(variant, entry, source)
  if (isBlank(tag) && !node.required) return entry

  const problem = new Problem(isBlank(tag) ? "can't be blank" : 'is not one of the choices')
  entry.children = [unreadable(new Entry(field ?? node, entry, discriminator, tag, undefined), problem)]
  entry.broken = true
  return entry
}

/** When none fits, the errors are those of the first member that could read the input. */
function firstThatFits(entry: Entry, source: Source): Entry {
  let best: { decoded: Entry; own: Source; readable: boolean } | undefined

  for (const variant of entry.node.variants()) {
    if (definitionOf(variant.core).type === 'null') continue
    const own: Source = { ...source, used: { ...source.used }, strays: [], isTrial: true }
    const decoded = decodeAs(variant, entry, own)
    const readable = !hasProblems(decoded)
    const isFit = readable && fits(decoded)
    if (isFit || !best || (readable && !best.readable)) best = { decoded, own, readable }
    if (isFit) break
  }
  if (!best) return entry

  Object.assign(source.used, best.own.used)
  source.strays.push(...best.own.strays)
  return best.decoded
}

function fits(entry: Entry): boolean {
  if (entry.children) return entry.children.every(fits)
  try {
    return runSchema(entry.node.schema, entry.value).issues.length === 0
  } catch (error) {
    // An asynchronous check has its say later, in validation.
    if (error instanceof z.core.$ZodAsyncError) return true
    throw error
  }
}
