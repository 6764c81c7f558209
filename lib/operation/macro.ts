import type { Awaitable } from '../support/awaitable.ts'
import type { Flow } from './flow.ts'
import type { Result } from './result.ts'

/** What a step may return. */
export type StepResult = Awaitable<void | boolean | Values | Result<unknown, unknown>>

/** Lists, and the results of operations and saves, are kept out, as they are at run time. */
type Values = object & { then?: never; ok?: never; [Symbol.iterator]?: never }

/** A step's second argument. */
export interface Scope {
  /** Runs an operation or a circuit on this very context, inside the step's trace, and gives its end. */
  run(flow: Flow, context: object): Promise<string>
}

export type Task<Needs, Returned> = (context: Needs, scope: Scope) => Returned

/** A step that brings its own id. */
export interface Macro<Id extends string, Needs, Returned> extends Drawing {
  readonly id: Id
  readonly run: Task<Needs, Returned>
}

/** What a diagram cannot learn from a function. */
export interface Drawing {
  /** The named ends that the step can stop at. */
  readonly ends?: readonly string[]
  /** The steps that it runs inside itself. */
  readonly inner?: Flow
}

/**
 * Makes a reusable step. Every built-in macro is made this way.
 *
 * @example
 * const Published = () =>
 *   macro('published', ({ model }: { model: { draft: boolean } }) => !model.draft || endWith('notFound'))
 */
export function macro<Id extends string, Needs, Returned extends StepResult>(
  id: Id,
  run: Task<Needs, Returned>,
  drawing?: Drawing,
): Macro<Id, Needs, Returned> {
  return { id, run, ...drawing }
}
