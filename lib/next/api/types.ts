import type { Context } from '../../context/context.ts'
import type { Format } from '../../document/format.ts'
import type { Problem } from '../../endpoint/problem.ts'
import type { ContextOf, Flow } from '../../operation/flow.ts'
import type { Signal } from '../../operation/signal.ts'
import type { Adds } from '../../operation/types.ts'
import type { Representer, Types } from '../../representer/types.ts'
import type { Awaitable } from '../../support/awaitable.ts'
import type { Either, Lacking, Mistyped, Naming, Noting, Unless } from '../../support/mistakes.ts'
import type { Handler, RouteOptions } from '../route.ts'
import type { CorsOptions } from './cors.ts'

type Asking = Context & { request: Request }
type Extensible<Known> = Known | (Known & Record<string, unknown>)

/** Answers a refusal: with a Response, or with another problem, which is then sent in the caller's format. */
export type OwnProblem = (problem: Problem, request: Request) => Awaitable<Response | Extensible<Problem>>

interface Protocol extends Pick<RouteOptions<Flow>, 'authorize' | 'challenge'> {
  /** Says who is asking: the values that it gives go into the context, and `false` or nothing is a 401. */
  authenticate?: (
    context: Asking,
  ) => Awaitable<Extensible<Partial<Context> & object> | boolean | Signal | null | undefined>
  problem?: OwnProblem
  /** Lets scripts of other sites call. `false` takes that back for one route. */
  cors?: CorsOptions | false
}

export interface Settings extends Protocol {
  /** The first is the default. */
  formats: readonly Format[]
  /** The largest request body. The default is 256 KiB. */
  maxBytes?: number
  /** The run-time options that every representer is given. */
  options?: (context: Asking) => object
}

/** Notes what `authenticate` returns. It is apart from the check, which holds even where nothing can be inferred. */
export interface Authenticating<Returned> {
  authenticate?: (context: Asking) => Returned
}

export interface Route<Op extends Flow = Flow, Of extends Types = Types, Seen = never>
  extends Protocol, Pick<RouteOptions<Op>, 'ends'> {
  /** Parses the request's body into `params`. Without it, `params` is the query. */
  parse?: Representer
  /** Renders the answer. Without it, a success is 204. */
  render?: Representer<Of>
  /** What to render. The default is the context's `model`. */
  value?: (context: Seen) => Awaitable<NoInfer<Of['model']>>
  /** Makes a success 201, with this address. */
  location?: (context: Seen) => string
}

/** Makes a route handler of an operation. */
export type Serve<Shared> = <
  Op extends Flow,
  Of extends Types,
  Own = unknown,
  Value = never,
  Given extends keyof Route = never,
>(
  // `this` is checked first, so a misfit is the first thing that the compiler's message says.
  this: Unless<Misfit<Op, Of, Given, Value>>,
  operation: Op,
  options?: Route<Op, Of, Served<Op, 'authenticate' extends Given ? Own : Shared>> &
    Authenticating<Own> & { value?: Noting<Value> } & { [Name in Given]?: unknown } & NoInfer<
      Renderable<Op, Of>
    >,
) => Handler

/** The context at the end of a success. What the operation's steps add wins. */
type Served<Op extends Flow, Returned> = NoInfer<
  ContextOf<Op> & Omit<{ request: Request } & Admitted<Returned>, Exclude<keyof ContextOf<Op>, keyof Context>>
>

/** A value that is only ever missing, as in `{ viewer: undefined }`, keeps the type that the context gives it. */
type Admitted<Returned, Values = Adds<NonNullable<Awaited<Returned>>>> = {
  [Key in keyof Values as Values[Key] extends undefined ? never : Key]: Values[Key]
}

/** Asks for `value` when the context's `model` is not what the representer renders. */
type Renderable<Op extends Flow, Of extends Types> =
  ContextOf<Op> extends { model: Of['model'] }
    ? unknown
    : unknown extends Of['model']
      ? unknown
      : { value: unknown }

type Misfit<Op extends Flow, Of extends Types, Given, Value> = unknown extends Of['model']
  ? never
  : 'value' extends Given
    ? Unrenderable<
        'What value returns',
        Value extends (context: never) => infer Returned ? Awaited<Returned> : never,
        Of['model']
      >
    : [ContextOf<Op>] extends [{ model: infer Model }]
      ? Unrenderable<'The model', Model, Of['model']>
      : 'The operation adds no model to render. Add a Model step, or a value function.'

type Unrenderable<Subject extends string, Model, Wanted> = [Model] extends [Wanted]
  ? never
  : Either<
      Naming<`${Subject} lacks fields that render needs`, Lacking<Model, Wanted>>,
      Naming<`${Subject} has fields of another type than render needs`, Mistyped<Model, Wanted>>
    >
