import { notFound, redirect } from 'next/navigation'
import { Suspense, type ReactNode } from 'react'
import { requestLocale } from '../../form/wording.ts'
import { basePath, withBasePath } from '../base-path.ts'
import { currentExchange } from '../request.ts'
import { hasCacheComponents } from '../versions.ts'
import { GoTo } from './go-to.tsx'
import { notFoundView } from './not-found-view.tsx'
import { noticeFor } from './notice.ts'

export const refuseAsMissing = () =>
  refuse(404, notFound, async () => (await notFoundView()) ?? <Notice status={404} />)

export const refuseAsFailed = (error: unknown) =>
  refuse(
    500,
    () => {
      throw error
    },
    () => <Notice status={500} />,
  )

export async function sendToLogin(login: string): Promise<ReactNode> {
  const exchange = await currentExchange()
  // A Suspense boundary around the document would catch the throw, and Next would then send a 200.
  if (exchange?.isDocument) Object.assign(exchange, { status: 307, location: withBasePath(login) })
  if (exchange?.isDocument || !hasCacheComponents()) redirect(login)
  // With Cache Components the router keeps a page that was left. One that threw `redirect()` would throw it again
  // when the visitor comes back, logged in. And with no exchange, a 200 has been sent that needs a page.
  return (
    <>
      <GoTo path={login} />
      {!exchange && (
        <noscript>
          <meta httpEquiv="refresh" content={`0;url=${withBasePath(login)}`} />
          <Notice status={401} login={withBasePath(login)} />
        </noscript>
      )}
    </>
  )
}

/**
 * Next draws `not-found.tsx` and `error.tsx` only in the browser. So the throw goes inside a Suspense boundary,
 * whose fallback the server does draw. A browser with JavaScript throws again, and Next takes over from there.
 */
async function refuse(status: number, fail: () => never, view: () => ReactNode): Promise<ReactNode> {
  const exchange = await currentExchange()
  // With no exchange only a throw can set the status, and with Cache Components not even that.
  if (!(exchange ? exchange.isDocument : hasCacheComponents())) fail()
  if (exchange) exchange.status = status
  const [Fail, View] = [() => fail(), view]
  return (
    <Suspense fallback={<View />}>
      <Fail />
    </Suspense>
  )
}

async function Notice({ status, login }: { status: number; login?: string }) {
  const locale = await requestLocale()
  const { title, text, links } = noticeFor(status, { home: basePath() || '/', login, locale })
  return (
    <section className="cw-page cw-refusal">
      <h1>{title}</h1>
      <p>{text}</p>
      <nav className="cw-menu">
        {links.map(({ href, label }) => (
          <a key={label} href={href}>
            {label}
          </a>
        ))}
      </nav>
    </section>
  )
}
