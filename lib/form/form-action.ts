import type { Flow } from '../operation/flow.ts'
import { watcher } from '../operation/watch.ts'
import { answering, type AnswerOptions } from './answer.ts'
import type { FormState } from './protocol.ts'

export type BoundAction<Bound extends readonly string[]> = (
  ...given: [...{ [At in keyof Bound]: string | number }, previous: FormState | null, data: FormData]
) => Promise<FormState>

/**
 * `action()` without Next, for stories and tests. The form shows the flash itself, and `navigate` is
 * told where the app would have gone.
 *
 * @example
 * <ReviewForm action={formAction(CreateReview, { bound: ['id'] }).bind(null, album.id)} />
 */
export function formAction<Op extends Flow, const Bound extends readonly string[] = []>(
  operation: Op,
  options: AnswerOptions<Op, Bound> & { navigate?: (path: string) => void } = {},
): BoundAction<Bound> {
  const answer = answering(operation, options)
  return async (...given) => {
    const { state, redirect } = await answer(given)
    if (redirect !== undefined) (options.navigate ?? watcher.redirect)?.(redirect)
    return state
  }
}
