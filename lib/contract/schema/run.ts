import { z } from 'zod'
import type { Awaitable } from '../../support/awaitable.ts'
import { Problem } from '../input/problem.ts'
import { definitionOf, type Schema } from './definition.ts'
import type { Node } from './node.ts'

export type Payload = z.core.ParsePayload

/** The message of an issue that the schema has no wording for, and which so gets ours. */
export const UNWORDED = '\0'

const error = () => UNWORDED

/** Checks a value without wording the issues, which is most of what `safeParse` costs. It waits only if it must. */
export function runSchema(schema: Schema, value: unknown): Awaitable<Payload> {
  return schema._zod.run({ value, issues: [] }, { async: true, error, reportInput: true })
}

export function worded(issue: z.core.$ZodRawIssue): z.core.$ZodIssue {
  return z.core.util.finalizeIssue(issue, { error, reportInput: true }, z.core.config())
}

/** What the schema says of input that is not of its type, as in `z.number('Not a number')`. */
export function ownProblem({ layers }: Node, input: unknown, issue: object = {}): Problem | undefined {
  for (const layer of layers) {
    const { type, error } = definitionOf(layer)
    const said = error?.({
      code: type === 'union' ? 'invalid_union' : 'invalid_type',
      expected: type,
      input,
      errors: [],
      path: [],
      ...issue,
    })
    if (said) return new Problem(typeof said === 'string' ? said : said.message)
  }
}

/** Whether it is what a function throws when it gets a value that it was not written for. */
export const isMisuse = (thrown: unknown) =>
  thrown instanceof TypeError || thrown instanceof SyntaxError || thrown instanceof RangeError
