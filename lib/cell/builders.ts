import type { Context } from '../context/context.ts'
import type { Props } from '../tree/elements.ts'
import { definitionOf, type Definition } from './definition.ts'

/** Picks the cell that renders these props. Builders run in order, and then those of the cell they picked. */
export function chooseCell(
  base: Definition,
  props: Props,
  context: Context,
  asked: Definition[] = [],
): Definition {
  for (const build of base.builders) {
    const pick = build(props, context)
    if (!pick) continue
    const chosen = definitionOf(pick, `result of a builder of cell "${base.name}"`)
    // A cell that extends the one that picked it inherits the builder, which would pick it forever.
    if (chosen === base || asked.includes(chosen)) return base
    return chooseCell(chosen, props, context, [...asked, base])
  }
  return base
}
