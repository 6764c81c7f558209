import { declaredName } from '../../form/drawn.ts'
import { MORE_TEXT } from '../../form/more-text.ts'
import { TEXT } from '../../form/text.ts'
import type { FormView } from '../../form/view.ts'
import type { Binding } from '../binding.ts'
import { join, property } from '../entry.ts'
import { translate } from '../translate.ts'
import { describeFields, type Drawing } from './describe.ts'
import { addSource } from './sources.ts'
import { valuesOf, type Misfits } from './values.ts'

/** Everything `<Form>` needs, as data that can cross to the browser. Only declared fields leave the model. */
export async function formView(binding: Binding, key = '', misfits: Misfits = new Map()): Promise<FormView> {
  const { root, lock, limits, model, context } = binding
  const drawing: Drawing = {
    context,
    prefills: new Map(),
    echoed: [],
    misfits,
    omitted: new Set(),
    sourced: [],
  }
  const fields = await describeFields(root, key, limits.depth, drawing)
  const known = misfits.size
  const values = valuesOf(binding, key, drawing)
  // Only the values tell that a control cannot hold them. That is rare, so the form is then described again.
  if (misfits.size > known) return formView(binding, key, misfits)
  for (const [view, node] of drawing.sourced) await addSource(view, node, binding, values)

  const version = lock === undefined ? undefined : property(model, lock)
  const hidden = lock === undefined || version == null ? [] : [join(key, lock)]
  for (const name of hidden) values[name] = [versionText(version)]

  const translated = Object.values({ ...TEXT, ...MORE_TEXT }).map(
    (text) => [text, translate(context.locale, text)] as const,
  )
  const text = Object.fromEntries(translated.filter(([english, local]) => english !== local))
  const echoed = [...drawing.echoed, ...hidden].map(declaredName).join(',')
  return {
    fields,
    values,
    hidden,
    echoed,
    text,
    ...((echoed.includes('[]') || drawing.sourced.length > 0) && { hasAsides: true }),
    ...(drawing.sourced.length > 0 && { hasSources: true }),
    ...(drawing.omitted.size > 0 && { omitted: [...drawing.omitted] }),
  }
}

export const versionText = (version: unknown) =>
  version instanceof Date ? version.toISOString() : String(version)
