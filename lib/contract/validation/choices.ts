import type { Context } from '../../context/context.ts'
import { hasProblems, refuse, type Entry } from '../entry.ts'
import type { Choice } from '../field.ts'
import { Problem } from '../input/problem.ts'
import { toInput } from '../input/stored.ts'
import type { Node } from '../schema/node.ts'

/** Refuses values that a field's `options` do not offer. A field in rows loads them once for all its rows. */
export async function checkChoices(entries: Entry[], context: Context): Promise<void> {
  const byField = new Map<Node, Entry[]>()
  for (const entry of entries) {
    if (hasProblems(entry) || newlyChosen(entry).length === 0) continue
    if (!byField.get(entry.node)?.push(entry)) byField.set(entry.node, [entry])
  }

  for (const [node, rows] of byField) {
    const choices = await choicesOf(node, context, [...new Set(rows.flatMap(newlyChosen))])
    const offered = new Set(choices.map(({ value }) => String(value)))
    for (const entry of rows) {
      if (!newlyChosen(entry).every((value) => offered.has(value)))
        refuse(entry, new Problem('is not one of the choices'))
    }
  }
}

export async function choicesOf(node: Node, context: Context, chosen?: string[]): Promise<readonly Choice[]> {
  const { options = [] } = node.options
  return typeof options === 'function' ? options(context, chosen) : options
}

/** A stored value stays good after it is no longer offered. */
function newlyChosen({ node, value, current, kept }: Entry): string[] {
  const textsOf = (held: unknown) =>
    [toInput(node, held)]
      .flat()
      .filter((each) => each != null && each !== '')
      .map(String)
  const stored = textsOf(current)
  return kept ? [] : textsOf(value).filter((text) => !stored.includes(text))
}
