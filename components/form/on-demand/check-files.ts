import type { FormView, Values } from '../../../lib/form/view.ts'
import { viewOf } from './view-of.ts'

/** The error of a file that is over its field's limit, so that it is not uploaded only to be refused. */
export function checkFiles(inputs: HTMLInputElement[], { fields }: FormView): Values | undefined {
  for (const { name, files } of inputs) {
    const limit = viewOf(fields, name)?.limit
    if (limit && [...(files ?? [])].some(({ size }) => size > limit.bytes)) return { [name]: [limit.message] }
  }
  return undefined
}
