import { declaredName } from '../../../lib/form/drawn.ts'
import type { FieldView, View } from '../../../lib/form/view.ts'

/** What the form knows of the control with this name. */
export function viewOf(fields: Record<string, View>, name: string): FieldView | undefined {
  for (const view of Object.values(fields)) {
    const found = 'fields' in view ? viewOf(view.fields, name) : view
    if (found && declaredName(found.name) === declaredName(name)) return found
  }
  return undefined
}
