import type { FieldView } from '../../../lib/form/view.ts'

/** Does for a textarea what `pattern` does for an input. */
export function checkText(
  target: EventTarget,
  { pattern, message, keepsSpaces }: NonNullable<FieldView['check']>,
) {
  const area = target as HTMLTextAreaElement
  // A browser without the `v` flag leaves it to the server.
  if (!('unicodeSets' in RegExp.prototype)) return
  const fits =
    !area.value || new RegExp(`^(?:${pattern})$`, 'v').test(keepsSpaces ? area.value : area.value.trim())
  area.setCustomValidity(fits ? '' : message)
}
