import type { Context } from '../../context/context.ts'
import { hasProblems, refuse, type Entry } from '../entry.ts'
import type { Asked, Choice } from '../field.ts'
import { Problem } from '../input/problem.ts'
import { toInput } from '../input/stored.ts'
import type { Node } from '../schema/node.ts'

/** Refuses values that a field's `options` do not offer. Rows share one load, unless they differ in a `dependsOn`. */
export async function checkChoices(entries: Entry[], context: Context): Promise<void> {
  const loads = new Map<Node, Map<string | undefined, Entry[]>>()
  for (const entry of entries) {
    const parent = parentOf(entry)
    if (hasProblems(entry) || (parent && hasProblems(parent)) || newlyChosen(entry).length === 0) continue
    const byParent = loads.get(entry.node) ?? new Map<string | undefined, Entry[]>()
    const text = parent && (textsOf(parent, parent.value)[0] ?? '')
    if (!byParent.get(text)?.push(entry)) byParent.set(text, [entry])
    loads.set(entry.node, byParent)
  }

  for (const [node, byParent] of loads) {
    for (const [parent, rows] of byParent) {
      const choices = await choicesOf(node, context, [...new Set(rows.flatMap(newlyChosen))], { parent })
      const offered = new Set(choices.map(({ value }) => String(value)))
      for (const entry of rows) {
        if (!newlyChosen(entry).every((value) => offered.has(value)))
          refuse(entry, new Problem('is not one of the choices'))
      }
    }
  }
}

export async function choicesOf(
  node: Node,
  context: Context,
  chosen?: string[],
  asked?: Asked,
): Promise<readonly Choice[]> {
  const { options = [], search, dependsOn } = node.options
  if (typeof options !== 'function') return options
  if (!search && dependsOn === undefined) return options(context, chosen)
  return asked?.parent === '' ? [] : options(context, chosen, asked)
}

/** A stored value stays good after it is no longer offered, but not once the field that it depends on has changed. */
function newlyChosen(entry: Entry): string[] {
  const { value, current, kept } = entry
  const parent = parentOf(entry)
  if (parent && !parent.kept && `${textsOf(parent, parent.value)}` !== `${textsOf(parent, parent.current)}`)
    return textsOf(entry, value)
  const stored = textsOf(entry, current)
  return kept ? [] : textsOf(entry, value).filter((text) => !stored.includes(text))
}

function parentOf({ node, parent }: Entry): Entry | undefined {
  const { dependsOn } = node.options
  if (dependsOn === undefined) return undefined
  const found = parent?.children?.find((sibling) => sibling.node.key === dependsOn)
  if (found) return found
  throw noParent(node)
}

export const noParent = ({ key, options }: Node) =>
  new Error(
    `The field "${key}" depends on "${options.dependsOn}", which is not beside it. Correct its \`dependsOn\`.`,
  )

const textsOf = ({ node }: Entry, held: unknown) =>
  [toInput(node, held)]
    .flat()
    .filter((each) => each != null && each !== '')
    .map(String)
