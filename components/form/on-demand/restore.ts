import { echo } from '../../../lib/form/echo.ts'
import { moreText } from '../../../lib/form/more-text.ts'
import type { FormView, Values } from '../../../lib/form/view.ts'
import type { FormScope } from '../context.ts'

/** Starts the form afresh with the input that was put aside, if there was any. */
export function restore(
  stored: string,
  { text }: FormView,
  setState: FormScope['setState'],
  setDirty: (dirty: boolean) => void,
): void {
  const parsed: [string, string][] | Values = JSON.parse(stored)
  // A page of Cellway 0.1 stored the values themselves.
  const values = Array.isArray(parsed) ? echo(formOf(parsed)) : parsed
  if (Object.keys(values).length === 0) return
  const notice = moreText(text, 'restored')
  setDirty(true)
  setState((old) => ({ ...old, values: { ...old.values, ...values }, round: old.round + 1, notice }))
}

function formOf(entries: [string, string][]): FormData {
  const data = new FormData()
  for (const [name, value] of entries) data.append(name, value)
  return data
}
