import type { FormView } from '../../../lib/form/view.ts'
import { viewOf } from './view-of.ts'

/** Does for a textarea what `pattern` does for an input. */
export function checkText(target: EventTarget, { fields }: FormView): void {
  const area = target as HTMLTextAreaElement
  const check = area.type === 'textarea' && viewOf(fields, area.name)?.check
  // A browser without the `v` flag leaves it to the server.
  if (!check || !('unicodeSets' in RegExp.prototype)) return
  const text = check.keepsSpaces ? area.value : area.value.trim()
  area.setCustomValidity(
    !area.value || new RegExp(`^(?:${check.pattern})$`, 'v').test(text) ? '' : check.message,
  )
}
