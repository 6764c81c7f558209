import type { FormState } from '../../lib/form/protocol.ts'
import { callAction } from '../action/call.ts'
import type { FormScope } from './context.ts'
import { controlsOf } from './dom.ts'
import { onDemand } from './load.ts'
import type { State } from './state.ts'

/** Calls the action, and turns each way that the call can fail into something the form can show. */
export async function send(
  element: HTMLFormElement,
  data: FormData,
  { action, form, say }: FormScope,
): Promise<FormState & Pick<State, 'trouble'>> {
  const files = controlsOf(element).filter((input) => input.files?.length)
  const errors = files[0] && (await onDemand((parts) => parts.checkFiles(files, form)))
  if (errors) return { errors }

  try {
    return await callAction(action, data, () => onDemand((parts) => parts.readData(data)))
  } catch (error) {
    const { name, digest } = Object(error) as { name?: string; digest?: string }
    if (digest?.startsWith('NEXT_')) throw error
    if (name === 'UnrecognizedActionError') return { trouble: 'outdated' }
    // `action()` answers its own errors, so one from the server is Next refusing the size of the body.
    return digest && files[0] ? { errors: { [files[0].name]: [say('tooLarge')] } } : { trouble: 'unsent' }
  }
}
