import type { Flow } from '../operation/flow.ts'
import { watcher } from '../operation/watch.ts'
import type { ActionState, BoundAction, DocumentOf } from './action-types.ts'
import { answering, controlFlow, type AnswerOptions } from './answer.ts'
import type { AsJson } from './as-json.ts'

/**
 * `action()` without Next, for stories and tests. The form shows the flash itself, and `navigate` is
 * told where the app would have gone.
 *
 * @example
 * <ReviewForm action={formAction(CreateReview, { bound: ['id'] }).bind(null, album.id)} />
 */
export function formAction<Op extends Flow, const Bound extends readonly string[] = [], Data = unknown>(
  operation: Op,
  options: AnswerOptions<Op, Bound, Data> & { navigate?: (path: string) => void } = {},
): BoundAction<Bound, AsJson<Data>, DocumentOf<Op>> {
  const answer = answering(operation, options)
  return async (...given) => {
    const { state, redirect, digest } = await answer(given)
    if (digest) throw controlFlow(digest)
    if (redirect !== undefined) (options.navigate ?? watcher.redirect)?.(redirect)
    return state as ActionState<AsJson<Data>, DocumentOf<Op>>
  }
}
