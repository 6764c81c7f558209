import type { IfStrict } from '../context/strict.ts'

export const RESULT: unique symbol = Symbol.for('cellway.result')

type Result<Value, Error> = Ok<Value, Error> | Err<Value, Error>

export interface Ok<Value, Error = never> extends Methods<Value, Error> {
  readonly ok: true
  readonly value: Value
}

export interface Err<Value, Error> extends Methods<Value, Error> {
  readonly ok: false
  readonly error: Error
}

interface Methods<Value, Error> {
  readonly [RESULT]: true
  /** Goes on with work that can itself fail. Await the chain if the work is asynchronous. */
  bind<Next extends AnyResult | PromiseLike<AnyResult>>(next: (value: Value) => Next): Bound<Next, Error>
  map<Next>(change: (value: Value) => Next): Result<Next, Error>
  /** Shows the value to a side effect and keeps it, unless the effect gives an error or rejects. */
  tee<Effect>(
    effect: (value: Value) => Effect,
  ): IfStrict<AfterEffect<Value, Error, Effect>, Result<Value, Error>>
  match<A, B>(cases: { ok: (value: Value) => A; err: (error: Error) => B }): A | B
}

/** A result that is still being worked out. Each method waits for the one before. */
export interface Pending<Value, Error> extends Promise<Result<Value, Error>> {
  bind<Next extends AnyResult>(
    next: (value: Value) => Next | PromiseLike<Next>,
  ): Pending<ValueOf<Next>, Error | ErrorOf<Next>>
  map<Next>(change: (value: Value) => Next): Pending<Awaited<Next>, Error>
  tee<Effect>(effect: (value: Value) => Effect): Pending<Value, Error | FailureOf<Effect>>
  match<A, B>(cases: { ok: (value: Value) => A; err: (error: Error) => B }): Promise<Awaited<A | B>>
}

// Not overloads, which could not be called on a union of results.
type Bound<Next, Error> = [Next] extends [AnyResult]
  ? Result<ValueOf<Next>, Error | ErrorOf<Next>>
  : Pending<ValueOf<Awaited<Next>>, Error | ErrorOf<Awaited<Next>>>

type AfterEffect<Value, Error, Effect> = unknown extends Effect
  ? Result<Value, Error>
  : [Extract<Effect, PromiseLike<unknown>>] extends [never]
    ? Result<Value, Error | FailureOf<Effect>>
    : Pending<Value, unknown>

type AnyResult = Result<unknown, unknown>
type ValueOf<Some> = Some extends { ok: true; value: infer Value } ? Value : never
type ErrorOf<Some> = Some extends { ok: false; error: infer Error } ? Error : never
type FailureOf<Effect> = Effect extends PromiseLike<unknown> ? unknown : ErrorOf<Extract<Effect, AnyResult>>
