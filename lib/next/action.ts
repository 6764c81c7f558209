import { revalidateTag } from 'next/cache'
import type { ActionInput, OptionsArgument, Unaided } from '../endpoint/declared-input.ts'
import type { BoundAction, DocumentOf } from '../form/action-types.ts'
import { answering, controlFlow, type AnswerOptions } from '../form/answer.ts'
import type { AsJson } from '../form/as-json.ts'
import { onSite } from '../form/on-site.ts'
import { LIVE } from '../form/protocol.ts'
import { inSentences } from '../form/wording.ts'
import type { Flow } from '../operation/flow.ts'
import { withBasePath } from './base-path.ts'
import { setFlash } from './flash.ts'
import { loginPath } from './login.ts'
import { redirectForm, rethrowForForm } from './redirect-form.ts'
import { signalUnsaved } from './relay/signal.ts'
import { formAddress, isInRequest } from './request.ts'
import { sendData } from './send-data.ts'

export interface ActionOptions<
  Op extends Flow,
  Bound extends readonly string[] = [],
  Data = unknown,
> extends AnswerOptions<Op, Bound, Data> {
  /** Where a guest is sent to log in. The default is `/login`. */
  login?: string
}

/**
 * Makes a server action of an operation, for `<Form action>`. A success redirects with a flash, a guest is
 * sent to log in, and anything else goes back to the form, which keeps its input.
 *
 * @example
 * export const updateAlbum = action(UpdateAlbum, { bound: ['id'], redirect: ({ model }) => `/albums/${model.id}` })
 */
export function action<Op extends Flow>(
  operation: Op & NoInfer<Unaided<ActionInput<Op, []>>>,
): BoundAction<[], unknown, DocumentOf<Op>>
export function action<Op extends Flow, const Bound extends readonly string[] = [], Data = unknown>(
  operation: Op,
  ...options: OptionsArgument<ActionOptions<Op, Bound, Data> & NoInfer<ActionInput<Op, Bound>>>
): BoundAction<Bound, AsJson<Data>, DocumentOf<Op>>
export function action(
  operation: Flow,
  options: ActionOptions<Flow, readonly string[]> = {},
): BoundAction<string[]> {
  const answer = answering(operation, options)

  return async (...given) => {
    const answered = await answer(given).catch(rethrowForForm)
    const { state, redirect, digest, unauthenticated } = answered
    const posted = given.at(-1) as FormData
    const isLive = posted?.has?.(LIVE)
    if (isLive && (digest || redirect !== undefined)) await sendData(operation.name, posted, state.data)
    if (digest) return rethrowForForm(controlFlow(digest))
    if (!state.done && !isLive) await signalUnsaved(loginPath(options.login), state)

    if (unauthenticated) {
      // Next ignores a proxy's redirect on an action's POST, so an expired session is handled here.
      const login = loginPath(options.login, await formAddress())
      return isLive ? { ...state, login: withBasePath(login) } : redirectForm(login)
    }
    if (state.done) forgetPages()
    // React drops the answer of an action that it calls with no previous state, so only a flash can tell it.
    const isUnheard = !isLive && given.length === (options.bound?.length ?? 0) + 1
    const flash = isUnheard && !state.done ? await inSentences(state.errors) : state.flash
    if (flash && (isUnheard || redirect !== undefined)) await setFlash(flash)
    if (redirect === undefined) return state
    return redirectForm(URL.canParse(redirect) ? redirect : onSite(redirect, await formAddress()))
  }
}

/**
 * Draws the page again, and drops those that the browser's router remembers, which the write may have outdated.
 * `refresh()` would keep the prefetched ones. No page has this tag, so the server keeps its own.
 */
function forgetPages(): void {
  if (isInRequest()) revalidateTag('cellway:action', { expire: 0 })
}
