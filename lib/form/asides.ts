import { LIVE, RESTORE, ROW, type FormState } from './protocol.ts'
import { keepInput, pressRowButton, restoreInput } from './without-script.ts'

/** Runs the operation up to its validation, and gives its context. Undefined when it did not get there. */
export type Check = () => Promise<{ errors?: FormState['errors'] } | undefined>

/** Answers what a form asks without saving. Undefined for a real submit. */
export async function answerAside(data: FormData, check: Check): Promise<FormState | undefined> {
  if (data.has(RESTORE)) return restoreInput(data)
  if (data.has(ROW)) return pressRowButton(data)
  if (data.get(LIVE) !== 'check') return undefined
  const context = await check()
  return context ? { errors: context.errors } : {}
}

/** Adds to a refusal what a browser without JavaScript needs to draw the form as it was. */
export const forRedrawing = (state: FormState, data: FormData, _check: Check) => keepInput(state, data)
