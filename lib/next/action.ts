import { refresh } from 'next/cache'
import { headers } from 'next/headers'
import { redirect } from 'next/navigation'
import { answering, type AnswerOptions } from '../form/answer.ts'
import type { BoundAction } from '../form/form-action.ts'
import { onSite } from '../form/on-site.ts'
import { LIVE } from '../form/protocol.ts'
import type { Flow } from '../operation/flow.ts'
import { basePath } from './base-path.ts'
import { setFlash } from './flash.ts'
import { loginPath } from './login.ts'
import { signalUnsaved } from './relay/signal.ts'

export interface ActionOptions<Op extends Flow, Bound extends readonly string[] = []> extends AnswerOptions<
  Op,
  Bound
> {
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
export function action<Op extends Flow, const Bound extends readonly string[] = []>(
  operation: Op,
  options: ActionOptions<Op, Bound> = {},
): BoundAction<Bound> {
  const answer = answering(operation, options)

  return async (...given) => {
    const { state, redirect: path, unauthenticated } = await answer(given)
    const isLive = (given.at(-1) as FormData | undefined)?.has?.(LIVE)
    if (!state.done && !isLive) await signalUnsaved(loginPath(options.login))

    if (unauthenticated) {
      // Next ignores a proxy's redirect on an action's POST, so an expired session is handled here.
      const login = loginPath(options.login, await referringPath())
      return isLive ? { ...state, login: login.replace(/^(?=\/)/, basePath()) } : redirect(login)
    }
    if (!state.done) return state

    // This also drops the pages that the browser's router remembers, which the write may have outdated.
    refresh()
    if (path === undefined) return state
    if (state.flash) await setFlash(state.flash)
    redirect(path)
  }
}

async function referringPath(): Promise<string | undefined> {
  const referer = (await headers()).get('referer') ?? ''
  if (!URL.canParse(referer)) return undefined
  const { pathname, search } = new URL(referer)
  return onSite(pathname.slice(basePath().length) + search)
}
