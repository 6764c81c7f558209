import { LIVE, type FormAction, type FormState } from '../../lib/form/protocol.ts'
import { callAction } from '../action/call.ts'
import type { State } from './state.ts'

/** The form's data as a browser would send it, with one repair. */
export function collect(form: HTMLFormElement, purpose: 'submit' | 'check', submitter?: HTMLElement | null) {
  const data = new FormData(form, submitter)
  data.set(LIVE, purpose)
  for (const input of form.querySelectorAll('input')) {
    // A half-typed date or number is sent as empty, which would clear the field instead of being refused.
    if (input.validity.badInput) data.set(input.name, '?')
    if (purpose === 'check' && input.type === 'file') data.delete(input.name)
  }
  return data
}

/** Calls the action, and turns each way that the call can fail into something the form can show. */
export async function send(
  form: HTMLFormElement,
  action: FormAction,
  data: FormData,
  tooLarge: string,
): Promise<FormState & Pick<State, 'trouble'>> {
  const files = [...form.querySelectorAll('input')].filter((input) => input.files?.length)
  const over = files.find(({ files, dataset }) =>
    [...(files ?? [])].some(({ size }) => size > Number(dataset.limit)),
  )
  if (over) return { errors: { [over.name]: [over.dataset.tooLarge ?? tooLarge] } }

  try {
    return await callAction(action, data)
  } catch (error) {
    const { name, digest } = Object(error) as { name?: string; digest?: string }
    if (digest?.startsWith('NEXT_')) throw error
    if (name === 'UnrecognizedActionError') return { trouble: 'outdated' }
    // `action()` answers its own errors, so one from the server is Next refusing the size of the body.
    return digest && files[0] ? { errors: { [files[0].name]: [tooLarge] } } : { trouble: 'unsent' }
  }
}
