import { echo } from '../../../lib/form/echo.ts'
import type { Values } from '../../../lib/form/view.ts'

/** The input that was put aside, if there was any. */
export function readStash(stored: string): Values | undefined {
  const parsed: [string, string][] | Values = JSON.parse(stored)
  // A page of Cellway 0.1 stored the values themselves.
  const values = Array.isArray(parsed) ? echo(formOf(parsed)) : parsed
  return Object.keys(values).length > 0 ? values : undefined
}

function formOf(entries: [string, string][]): FormData {
  const data = new FormData()
  for (const [name, value] of entries) data.append(name, value)
  return data
}
