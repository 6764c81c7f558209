import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import { cache, type ReactNode } from 'react'
import { inputCheck } from '../endpoint/check-input.ts'
import type { OptionsArgument, PageInput, Unaided } from '../endpoint/declared-input.ts'
import { endpoint, type Protocol } from '../endpoint/endpoint.ts'
import type { Refusal, RefusedContext } from '../endpoint/outcome.ts'
import type { ContextOf, Flow } from '../operation/flow.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { isControlFlow, isNotFound } from '../support/control-flow.ts'
import { loginPath } from './login.ts'
import { refuseAsFailed, refuseAsMissing, sendToLogin } from './refusal/refuse.tsx'
import { pageAddress } from './request.ts'
import { atRequestTime } from './versions.ts'

type Values = Record<string, string | string[] | undefined>

export interface PageProps {
  params: Promise<Values>
  searchParams: Promise<Values>
}

export interface PageOptions<Op extends Flow> extends Protocol<Op, { params: URLSearchParams }> {
  /** Where a guest is sent to log in. The default is `/login`. */
  login?: string
  /** What the login page gets as `?next=`. The default is the address that was asked for. */
  path?: string | ((segments: Values) => string)
  /** What to show for a refusal, in place of the login redirect or the 404. */
  on?: { [Status in Refusal]?: (context: RefusedContext<Op>) => Awaitable<ReactNode> }
}

export interface PageComponent<Context> {
  (props: PageProps): Promise<ReactNode>
  /** Makes a `generateMetadata` that shares the page's one run of the operation. */
  metadata(describe: (context: Context) => Metadata): (props: PageProps) => Promise<Metadata>
}

/**
 * Makes a page of an operation. Route segments such as `id` go into its context, and the query is `params`.
 * A guest who may not see the page is sent to log in, and any other refusal is a 404.
 *
 * @example
 * const Page = page(ShowAlbum, ({ model }) => <AlbumPage model={model} />)
 * export const generateMetadata = Page.metadata(({ model }) => ({ title: model.title }))
 * export default Page
 */
export function page<Op extends Flow>(
  operation: Op & NoInfer<Unaided<PageInput<Op>>>,
  show: (context: ContextOf<Op>) => Awaitable<ReactNode>,
): PageComponent<ContextOf<Op>>
export function page<Op extends Flow>(
  operation: Op,
  show: (context: ContextOf<Op>) => Awaitable<ReactNode>,
  ...options: OptionsArgument<PageOptions<Op> & NoInfer<PageInput<Op>>>
): PageComponent<ContextOf<Op>>
export function page<Op extends Flow>(
  operation: Op,
  show: (context: ContextOf<Op>) => Awaitable<ReactNode>,
  options: PageOptions<Op> = {},
): PageComponent<ContextOf<Op>> {
  const check = inputCheck(
    `The page for "${operation.name}"`,
    'Name its folder [id], or give one in the `input` option.',
  )
  const call = endpoint(operation, check.watching(options))
  // Keyed by text, since a page and its metadata are given different objects.
  const once = cache((segments: string, query: string) =>
    call({ ...(JSON.parse(segments) as object), params: new URLSearchParams(query) } as never),
  )
  const outcomeOf = async ({ params, searchParams }: PageProps, read = (segments: Values) => segments) => {
    // With Cache Components a prefetch knows the query too, and an operation that reads the clock would fail in it.
    await atRequestTime()
    return once(JSON.stringify(read((await params) ?? {})), queryOf(await searchParams))
  }

  const Page = (props: PageProps) =>
    draw(props).catch((error: unknown) => {
      if (isNotFound(error)) return refuseAsMissing()
      if (isControlFlow(error)) throw error
      return refuseAsFailed(error)
    })

  async function draw(props: PageProps): Promise<ReactNode> {
    // Next gives a page its segments percent-encoded, but not its metadata or a route handler.
    const outcome = await outcomeOf(props, decoded)
    check.judge(outcome)
    if (outcome.status === 'success') return show(outcome.context)
    if (outcome.status === 'error')
      throw new Error(`"${operation.name}" failed. Its error is in the server's log.`)

    const view = options.on?.[outcome.status]
    if (view) return view(outcome.context)
    if (outcome.status !== 'unauthenticated') notFound()
    const { login, path } = options
    const next = typeof path === 'function' ? path(await props.params) : path
    return sendToLogin(loginPath(login, next ?? pageAddress()))
  }

  const metadata: PageComponent<ContextOf<Op>>['metadata'] = (describe) => async (props) => {
    const outcome = await outcomeOf(props)
    if (outcome.status === 'success') return describe(outcome.context)
    // Next then takes the metadata of `not-found.tsx`, which the page is about to show.
    if (outcome.status !== 'error' && outcome.status !== 'unauthenticated' && !options.on?.[outcome.status])
      notFound()
    return {}
  }
  return Object.assign(Page, { metadata })
}

function decoded(segments: Values): Values {
  const decode = (value: Values[string]) =>
    Array.isArray(value) ? value.map(decodeURIComponent) : value && decodeURIComponent(value)
  return Object.fromEntries(Object.entries(segments).map(([name, value]) => [name, decode(value)]))
}

function queryOf(values: Values = {}): string {
  const pairs = Object.entries(values).flatMap(([name, value = []]) =>
    [value].flat().map((one) => [name, one]),
  )
  return new URLSearchParams(pairs).toString()
}
