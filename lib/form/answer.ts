import { reportError } from '../context/report-error.ts'
import { CHECK_ONLY, canCheck } from '../contract/check-only.ts'
import { translate } from '../contract/translate.ts'
import { inputCheck } from '../endpoint/check-input.ts'
import { endpoint, type Protocol } from '../endpoint/endpoint.ts'
import type { Outcome } from '../endpoint/outcome.ts'
import type { ContextOf, Flow } from '../operation/flow.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { isControlFlow } from '../support/control-flow.ts'
import type { ActionState } from './action-types.ts'
import { asJson } from './as-json.ts'
import { answerAside, forRedrawing, type Check } from './asides.ts'
import { DOCUMENT } from './document.ts'
import { destinations } from './on-site.ts'
import { once } from './once.ts'
import { LIVE } from './protocol.ts'
import { paramsOf } from './read-document.ts'
import { defaultFlash, refusalState, withMessage, type Known } from './wording.ts'

export interface AnswerOptions<
  Op extends Flow,
  Bound extends readonly string[],
  Data = unknown,
> extends Protocol<Op> {
  /** Names the arguments that `.bind(null, ...)` gives. They reach the context, and are user input. */
  bound?: Bound
  /** A path on this site, or an address relative to the form's page. Without one the form stays, and starts afresh. */
  redirect?: string | ((context: ContextOf<Op>) => string | undefined)
  /** Other sites that `redirect` may lead to, such as `https://pay.example`. */
  redirectOrigins?: readonly string[]
  /** The default for an operation such as `album/create` is "Album created". */
  flash?: string | false | ((context: ContextOf<Op>) => string | false)
  /** What the browser learns of a success, as JSON. Nothing else of the context is sent. */
  data?: (context: ContextOf<Op>) => Awaitable<Data>
  /** Runs after a success and before the redirect. Set cookies here. */
  onSuccess?: (context: ContextOf<Op>) => Awaitable<unknown>
  /** `false` runs the operation again for a repeated POST, as a login must, to set its cookie again. */
  once?: boolean
  /** `false` turns off errors on blur, for which the steps up to `Contract.validate` run. */
  checkOnBlur?: boolean
}

export interface Answer {
  state: ActionState
  redirect?: string
  unauthenticated?: boolean
  /** Of the `redirect()` or `notFound()` that came after a success. A repeated POST throws it again. */
  digest?: string
}

/** The error that Next knows by this digest. */
export const controlFlow = (digest: string) => Object.assign(new Error(digest), { digest })

/** The heart of an action, free of Next: takes `(...bound, previous, data)` and says what the form should do. */
export function answering<Op extends Flow>(operation: Op, options: AnswerOptions<Op, readonly string[]>) {
  const { bound = [] } = options
  const names = inputCheck(
    `The action for "${operation.name}"`,
    'Check the names in its `bound` option.',
    bound,
  )
  const call = endpoint(operation, names.watching(options)) as (input: object) => Promise<Outcome>
  const destination = destinations(options.redirectOrigins)

  async function submit(input: object): Promise<Answer> {
    const outcome = await call(input)
    const answer: Answer =
      outcome.status === 'success'
        ? await succeeded(operation, outcome.context as ContextOf<Op>, options)
        : { state: await refusalState(outcome), unauthenticated: outcome.status === 'unauthenticated' }
    // Only now, since `redirect` and `flash` may read a bound value too.
    names.judge(outcome)
    return answer.redirect === undefined ? answer : { ...answer, redirect: destination(answer.redirect) }
  }

  async function check(input: object): ReturnType<Check> {
    if (options.checkOnBlur === false || !canCheck(operation)) return undefined
    const outcome = await call({ ...input, [CHECK_ONLY]: true })
    return 'end' in outcome && outcome.end === 'checked' ? (outcome.context as Known) : undefined
  }

  return async (given: unknown[]): Promise<Answer> => {
    const data = given.at(-1) as FormData
    // React gives a button's `formAction` no previous state.
    const values = given.slice(0, given.length > bound.length + 1 ? -2 : -1)
    if (typeof data?.getAll !== 'function' || values.length !== bound.length || !values.every(isPlainValue)) {
      const takes = [...bound, 'previous', 'formData'].join(', ')
      const advice = 'Bind a string or a number for each name in its `bound` option.'
      return failed(new TypeError(`The action for "${operation.name}" takes (${takes}). ${advice}`))
    }
    const params = paramsOf(data)
    if (!params) return { state: await withMessage(await refusalState({ status: 'invalid' })) }
    const input = { ...Object.fromEntries(bound.map((name, at) => [name, values[at]])), params }

    const aside = await answerAside(data, () => check(input))
    if (aside) return { state: aside }

    const run = () => submit(input)
    const answer = await (
      options.once === false ? run() : once([operation.name, ...values], data, run)
    ).catch(failed)
    if (answer.state.done) return answer
    if (data.has(DOCUMENT)) return { ...answer, state: await withMessage(answer.state) }
    if (data.has(LIVE)) return answer
    return { ...answer, state: await forRedrawing(answer.state, data, () => check(input)) }
  }
}

/** The write stands, so whatever goes wrong here, the answer must not invite a second try. */
async function succeeded<Op extends Flow>(
  operation: Op,
  context: ContextOf<Op>,
  {
    redirect,
    flash = defaultFlash(operation.name, context as Known),
    data,
    onSuccess,
  }: AnswerOptions<Op, readonly string[]>,
): Promise<Answer> {
  const answer: Answer = { state: { done: true } }
  const note = (error: unknown) => {
    if (isControlFlow(error)) answer.digest = (error as { digest: string }).digest
    else reportError(error)
  }
  try {
    const path = typeof redirect === 'function' ? redirect(context) : redirect
    if (typeof path === 'string') answer.redirect = path
    const text = typeof flash === 'function' ? flash(context) : flash
    if (text) answer.state.flash = translate((context as Known).locale, text)
    await onSuccess?.(context)
  } catch (error) {
    note(error)
  }
  try {
    if (data) answer.state.data = asJson(await data(context))
  } catch (error) {
    note(error)
  }
  return answer
}

async function failed(error: unknown): Promise<Answer> {
  if (isControlFlow(error)) throw error
  reportError(error)
  return { state: await refusalState({ status: 'error' }) }
}

const isPlainValue = (value: unknown) => typeof value === 'string' || typeof value === 'number'
