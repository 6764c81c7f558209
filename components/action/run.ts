import type { ActionState } from '../../lib/form/action-types.ts'
import { DOCUMENT, writeDocument } from '../../lib/form/document.ts'
import { KEY, LIVE, type FormState } from '../../lib/form/protocol.ts'
import { randomKey } from '../form/random-key.ts'
import { callAction } from './call.ts'
import { readData } from './read-data.ts'

/** An action with its arguments bound. Unlike `FormAction`, it knows which object the action takes. */
export type TypedAction<Data = unknown, Input = unknown> = (
  previous: FormState | null,
  data: FormData,
) => Promise<ActionState<Data, Input>>

export type ActionResult<Data = unknown> = { ok: true; data: Data; flash?: string } | ActionFailure

export interface ActionFailure {
  ok: false
  /** Why, in whole sentences. */
  message: string
  /** By field. Those about the whole are under `''`. */
  errors: Record<string, string[]>
  /** Where to log in, when that is what stands in the way. */
  login?: string
  /** Set when the action gave no answer. After `unsent` it may still have run. */
  trouble?: keyof typeof TROUBLE
}

export interface RunOptions {
  /** Calls with the same key and input run the operation once. Give one to try a call again safely. */
  key?: string
  /** Your own words for when the server, which translates all others, gives no answer. */
  text?: Partial<typeof TROUBLE>
}

const TROUBLE = {
  unsent: 'The server could not be reached. Try again.',
  outdated: 'This site was updated while the page was open. Reload it and try again.',
}

/**
 * Calls an action from client code, with an object that the operation's contract validates.
 *
 * @example
 * const result = await runAction(createArtist, { name: 'Nina Simone' })
 * toast(result.ok ? 'Added' : result.message)
 */
export function runAction<Data, Input>(
  action: TypedAction<Data, Input>,
  ...rest: NoInfer<
    object extends Input ? [input?: Input, options?: RunOptions] : [input: Input, options?: RunOptions]
  >
): Promise<ActionResult<Data>>
export async function runAction(
  action: TypedAction,
  input?: unknown,
  { key = randomKey(), text }: RunOptions = {},
): Promise<ActionResult> {
  const sent = new FormData()
  sent.set(KEY, key)
  sent.set(LIVE, 'submit')
  sent.set(DOCUMENT, writeDocument(input, sent))

  try {
    const {
      done,
      data,
      flash,
      errors = {},
      message,
      login,
    }: ActionState = await callAction(action, sent, readData)
    if (done) return { ok: true, data, flash }
    return { ok: false, message: message ?? Object.values(errors).flat().join(' '), errors, login }
  } catch (error) {
    const { name, digest } = Object(error) as { name?: string; digest?: string }
    if (digest?.startsWith('NEXT_')) throw error
    const trouble = name === 'UnrecognizedActionError' ? 'outdated' : 'unsent'
    const message = text?.[trouble] ?? TROUBLE[trouble]
    return { ok: false, message, errors: { '': [message] }, trouble }
  }
}
