import { Entry, hasProblems, property, readModel, unreadable } from '../entry.ts'
import { OverLimit } from '../limits.ts'
import { definitionOf, withChecksOf } from '../schema/definition.ts'
import { replaceCore } from '../schema/layers.ts'
import { membersOf, tagsOf, type Node } from '../schema/node.ts'
import { ownProblem } from '../schema/run.ts'
import { isObject } from './branch.ts'
import { decode } from './decode.ts'
import { fits, isCandidate } from './fits.ts'
import { Problem, WrongType } from './problem.ts'
import { isBlank } from './scalar.ts'
import { isUntouched } from './show.ts'
import type { Source } from './source.ts'
import { decodeValue, keep } from './value.ts'

/** Trying members inside members multiplies the work, so a few hundred bytes could take minutes. */
const MAX_TRIED = 100_000

/** Decodes by the member that the discriminator names, or else by the first member that fits. */
export function decodeUnion(entry: Entry, source: Source): Entry {
  const { node, input, current } = entry
  if (input === undefined && current == null) return keep(entry, source)
  if (input !== undefined && isBlank(input)) return decodeValue(entry, source)
  // The union showed the value, which may not be how its member would.
  if (typeof input === 'string' && source.kind !== 'document' && current != null) {
    if (isUntouched(node, input, current, source.notation)) entry.input = undefined
  }
  if (entry.input === undefined && input !== undefined) entry.ignored = true

  const { discriminator, unionFallback } = definitionOf(node.core)
  const decoded =
    discriminator === undefined || unionFallback
      ? byTrial(entry, source)
      : byTag(entry, discriminator, source)
  if (decoded.node !== node) decoded.node = chosen(node, decoded.node)
  decoded.current = current
  if (decoded.kept && node.transforms) decoded.value = current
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

  const own = member.fields().map(({ key }) => key)
  const node = {
    ...member,
    options: union.options,
    schema: replaceCore(union.schema, (core) => withChecksOf(core, member.schema)),
    layers: [...union.layers, ...member.layers],
    transforms: union.transforms || member.transforms,
    catches: union.catches || member.catches,
    foreign: membersOf(union).flatMap((each) => each.fields().filter(({ key }) => !own.includes(key))),
    custom: true,
  }
  choices.set(member, node)
  return node
}

function decodeAs(variant: Node, entry: Entry, source: Source): Entry {
  const trial = new Entry(variant, entry.parent, entry.step, entry.input, entry.held)
  trial.ignored = entry.ignored
  trial.problems = entry.problems?.slice()
  return decode(trial, source)
}

function byTag(entry: Entry, discriminator: string, source: Source): Entry {
  const { node, input, held } = entry
  if (input !== undefined && !isObject(input))
    return unreadable(entry, new WrongType('must be a group of fields'))

  const field = membersOf(node)[0]
    ?.fields()
    .find(({ key }) => key === discriminator)
  const [given, stored] = [property(input, discriminator), field && readModel(field, held)]
  const tag = given === undefined ? stored : given
  const variant = memberFor(node, discriminator, tag)
  if (variant) {
    const isSwitched = source.isSwitched || variant !== memberFor(node, discriminator, stored)
    return decodeAs(variant, entry, isSwitched === source.isSwitched ? source : { ...source, isSwitched })
  }
  if (isBlank(tag) && !node.required && source.kind !== 'document') return entry

  const problem =
    ownProblem(node, input) ?? new Problem(isBlank(tag) ? "can't be blank" : 'is not one of the choices')
  entry.children = [unreadable(new Entry(field ?? node, entry, discriminator, tag, undefined), problem)]
  entry.broken = true
  return entry
}

function memberFor(union: Node, discriminator: string, tag: unknown): Node | undefined {
  const having = (test: (own: unknown) => boolean) =>
    union.variants().find((member) => tagsOf(member, discriminator).some(test))
  const text = typeof tag === 'object' ? undefined : String(tag).trim()
  return (
    having((own) => own === tag) ??
    having(isBlank(tag) ? isBlank : (own) => own != null && String(own) === text)
  )
}

interface Trial {
  decoded: Entry
  own: Source
}

/** A member that takes the input as it is comes before one that must convert it, or drop some of it. */
function byTrial(entry: Entry, source: Source): Entry {
  const { node } = entry
  const isExclusive = definitionOf(node.core).inclusive === false && !definitionOf(node.core).unionFallback
  let failed: Trial[] = []

  for (const isExact of source.isExact ? [true] : [true, false]) {
    const fitting: Trial[] = []
    failed = []
    for (const variant of node.variants().filter((each) => isCandidate(each, entry, source, isExact))) {
      const own: Source = { ...source, used: { ...source.used }, strays: [], isTrial: true, isExact }
      const decoded = decodeAs(variant, entry, own)
      ;(fits(decoded, own) ? fitting : failed).push({ decoded, own })
      if (fitting.length > 0 && !isExclusive) break
    }
    if (fitting.length > 1) return unreadable(entry, new WrongType('is invalid'))
    if (fitting[0]) return adopt(fitting[0], source)
  }

  // The errors are those of the first member that could read the input.
  const best = failed.find(({ decoded }) => !hasProblems(decoded)) ?? failed[0]
  if (!best)
    return entry.input === undefined ? keep(entry, source) : unreadable(entry, new WrongType('is invalid'))
  const decoded = adopt(best, source)
  // A single value is refused by the union, whose other members it could have been meant for.
  if (!decoded.children && !membersOf(node).some(({ preprocesses }) => preprocesses)) decoded.node = node
  return decoded
}

function adopt({ decoded, own }: Trial, source: Source): Entry {
  Object.assign(source.used, own.used)
  source.strays.push(...own.strays)
  return decoded
}
