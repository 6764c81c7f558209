import { TEXT } from '../../form/text.ts'
import type { FormView } from '../../form/view.ts'
import type { Binding } from '../binding.ts'
import { join, property } from '../entry.ts'
import { translate } from '../translate.ts'
import { describeFields, type Drawing } from './describe.ts'
import { valuesOf } from './values.ts'

/** Everything `<Form>` needs, as data that can cross to the browser. Only declared fields leave the model. */
export async function formView(binding: Binding, key = ''): Promise<FormView> {
  const { root, lock, limits, model, context } = binding
  const drawing: Drawing = { context, prefills: new Map(), echoed: [] }
  const fields = await describeFields(root, key, limits.depth, drawing)
  const values = valuesOf(binding, key, drawing.prefills)

  const version = lock === undefined ? undefined : property(model, lock)
  const hidden = lock === undefined || version == null ? [] : [join(key, lock)]
  for (const name of hidden) values[name] = [versionText(version)]

  const translated = Object.values(TEXT).map((text) => [text, translate(context.locale, text)] as const)
  const text = Object.fromEntries(translated.filter(([english, local]) => english !== local))
  return { fields, values, hidden, echoed: [...drawing.echoed, ...hidden].join(','), text }
}

export const versionText = (version: unknown) =>
  version instanceof Date ? version.toISOString() : String(version)
