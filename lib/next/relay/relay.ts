import { createElement, type ReactElement } from 'react'
import { translate } from '../../contract/translate.ts'
import { DOCUMENT } from '../../form/document.ts'
import { drawnNames } from '../../form/drawn.ts'
import { DRAWN, DROPPED, RESTORE } from '../../form/protocol.ts'
import { FAULT, REFUSALS, RELAY_TEXT, requestLocale } from '../../form/wording.ts'
import { forward } from './forward.ts'
import { HoldingPage, RefusalPage, type Page } from './holding-page.tsx'
import { RELAYED } from './names.ts'
import { peekForAction } from './peek.ts'
import { readPosted } from './read-posted.ts'
import { readdress } from './readdress.ts'
import { takeUnsaved } from './signal.ts'

/**
 * Makes the route that forms without JavaScript are rewritten to: see docs/forms.md. Next answers such a POST
 * by drawing the page, so the input is lost when the page fails, asks for a login, or is from another build.
 * The relay passes each POST on, and steps in only then.
 * `maxBytes` is Next's `serverActions.bodySizeLimit`, which `withCellway` passes on.
 *
 * @example
 * const relay = formRelay()
 * export { relay as GET, relay as POST, relay as PUT, relay as PATCH, relay as DELETE }
 */
export function formRelay({ maxBytes = Number(process.env.CELLWAY_BODY_LIMIT) || 1_000_000 } = {}): (
  request: Request,
) => Promise<Response> {
  return async (request) => {
    const { method, headers, body } = request
    // The router's fetch of a link to a route handler. Any answer that is not a page has it load the link.
    if (method === 'GET' && !headers.has('content-type')) return new Response('')
    if (headers.has(RELAYED)) return new Response('Not found', { status: 404 })
    if (method !== 'POST' || !body) return forward(request, body ?? undefined)
    // Browsers state the length. Without it, nothing would bound the copy that is kept below.
    if (!headers.has('content-length')) return settle(request, await forward(request, body))

    if (Number(headers.get('content-length')) > maxBytes) {
      const { isAction, whole } = await peekForAction(body)
      // The limit is for actions. This is an upload to a route of the app's own.
      if (!isAction) return forward(request, whole)
      const posted = await readPosted(headers, whole)
      if (!posted?.has(DROPPED) || !posted.has(DRAWN))
        return new Response('The form is too large. Go back and shorten it.', {
          status: 413,
          headers: { connection: 'close' },
        })
      posted.set(RESTORE, 'tooLarge')
      return settle(request, await forward(request, posted), posted)
    }

    const [sent, copy] = body.tee()
    return settle(request, ...(await Promise.all([forward(request, sent), readPosted(headers, copy)])))
  }
}

/** The page's answer, unless the input would be lost with it. */
async function settle(request: Request, answer: Response, posted?: FormData): Promise<Response> {
  const unsaved = takeUnsaved(answer)
  // Holding another site's POST would offer to send it again as this site's own.
  if (!posted?.has(DRAWN) || !isSameOrigin(request.headers)) return answer

  const hasFields = drawnNames(posted).size > 0
  if (answer.status >= 500) return hold(answer, posted, posted.has(DOCUMENT) ? FAULT : REFUSALS.error)
  if (answer.headers.has('x-nextjs-action-not-found'))
    return (hasFields && (await reopen(request, posted))) || hold(answer, posted, RELAY_TEXT.outdated)
  if (!unsaved) return answer

  const location = answer.headers.get('location')
  if (location?.includes(unsaved.login))
    return hasFields ? hold(answer, posted, RELAY_TEXT.expired, location) : answer
  const isGone = answer.status === 404
  if (!isGone && (await showsInput(answer))) return answer
  if (!hasFields)
    return replace(answer, unsaved.reason || REFUSALS.invalid, (page) =>
      createElement(RefusalPage, { ...page, isGone }),
    )
  if (isGone) return hold(answer, posted, REFUSALS.notFound)
  // The action is the same, but a new build has moved its form.
  return (await reopen(request, posted)) ?? hold(answer, posted, unsaved.reason || REFUSALS.invalid)
}

/** The page as it is now, with the input in its form. */
async function reopen(request: Request, posted: FormData): Promise<Response | undefined> {
  const data = readdress(posted, await (await forward(request)).text())
  if (!data) return undefined
  const answer = await forward(request, data)
  takeUnsaved(answer)
  return (await showsInput(answer)) ? answer : undefined
}

const hold = (answer: Response, posted: FormData, message: string, login?: string) =>
  replace(answer, message, (page) => createElement(HoldingPage, { ...page, posted, login }))

/** A page of the relay's own, in place of the answer. */
async function replace(
  answer: Response,
  message: string,
  draw: (page: Page) => ReactElement,
): Promise<Response> {
  const locale = await requestLocale()
  const say = (text: string) => translate(locale, text)
  const { renderToStaticMarkup } = await import('react-dom/server')
  const html = renderToStaticMarkup(draw({ message, locale, say }))

  // The page's cookies and security headers still apply.
  const headers = new Headers(answer.headers)
  for (const name of ['location', 'content-length', 'etag', 'link']) headers.delete(name)
  headers.set('content-type', 'text/html; charset=utf-8')
  headers.set('cache-control', 'no-store')
  return new Response(`<!doctype html>${html}`, {
    status: answer.status >= 400 ? answer.status : 200,
    headers,
  })
}

/** `<Form>` and `<ActionButton>` have this attribute when React gave them the action's answer. */
const showsInput = async (answer: Response) => (await answer.clone().text()).includes(' data-answered=""')

function isSameOrigin(headers: Headers): boolean {
  const origin = headers.get('origin')
  if (origin === null || headers.get('sec-fetch-site') === 'same-origin') return true
  const host = headers.get('x-forwarded-host')?.split(',')[0] ?? headers.get('host')
  return URL.canParse(origin) && new URL(origin).host === host
}
