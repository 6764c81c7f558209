import type { Problem } from '../endpoint/problem.ts'
import { rootOf } from './document.ts'
import { variantOf, type Property, type Shape } from './shape.ts'

type Side = 'name' | 'key'

/**
 * Rewrites the paths of a problem's errors, from a model's names to a document's keys or back, through each `as`
 * and group. What the representer does not declare stays as it is.
 */
export function renameErrors(problem: Problem, shape: Shape, to: Side): Problem {
  if (!problem.errors) return problem
  const errors = new Map<string, string[]>()
  for (const [path, messages] of Object.entries(problem.errors)) {
    const renamed = rename(
      shape,
      `.${to === 'name' ? unwrapped(shape, path) : path}`.replace(/^\.\[/, '['),
      to,
    ).replace(/^\./, '')
    errors.set(renamed, [...(errors.get(renamed) ?? []), ...messages])
  }
  return { ...problem, errors: Object.fromEntries(errors) }
}

/** Another server may start each path with the key that wraps the document. */
function unwrapped(shape: Shape, path: string): string {
  const root = rootOf(shape)
  if (!root || propertiesOf(shape).some(({ key }) => key === root)) return path
  if (path.startsWith(`${root}.`)) return path.slice(root.length + 1)
  return path.startsWith(`${root}[`) ? path.slice(root.length) : path
}

/** Each step of `path` begins with its "." or "[". */
function rename(shape: Shape, path: string, to: Side): string {
  const [step] = /^[.[][^.[]+/.exec(path) ?? []
  if (!step || shape.kind === 'scalar') return path
  const rest = path.slice(step.length)
  if (shape.kind === 'list' || shape.kind === 'map') return step + rename(shape.item, rest, to)

  const name = step.slice(1)
  const found = propertiesOf(shape).find((each) => (to === 'key' ? holds(each, name) : each.key === name))
  if (!found) return path
  if (!found.options.group) return `.${found[to]}${rename(found.shape, rest, to)}`
  return to === 'key' ? `.${found.key}${rename(found.shape, path, to)}` : rename(found.shape, rest, to)
}

function holds(property: Property, name: string): boolean {
  return property.options.group
    ? propertiesOf(property.shape).some((inner) => holds(inner, name))
    : property.name === name
}

const propertiesOf = (shape: Shape) =>
  shape.kind === 'object' || shape.kind === 'choice' ? variantOf(shape, () => undefined).properties : []
