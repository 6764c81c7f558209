'use client'

import { startTransition, useActionState, useId, useOptimistic, useRef, useState } from 'react'
import type { ComponentProps, ReactNode, SubmitEvent } from 'react'
import type { ActionState } from '../../lib/form/action-types.ts'
import { DOCUMENT, writeDocument } from '../../lib/form/document.ts'
import { DRAWN } from '../../lib/form/protocol.ts'
import { OneTimeKey } from '../form/one-time-key.tsx'
import { randomKey } from '../form/random-key.ts'
import { runAction, type ActionFailure, type RunOptions, type TypedAction } from './run.ts'

/** These would take the button away from its own form, or be sent only without JavaScript. */
type Taken = 'type' | 'name' | 'value' | `form${string}`

interface Props<Data, Input> extends Omit<ComponentProps<'button'>, Taken>, Pick<RunOptions, 'text'> {
  action: TypedAction<Data, Input>
  /** An object for the operation's contract. */
  input?: NoInfer<Input>
  /** What the button says while it waits. */
  pending?: ReactNode
  /** What the button will say after a success. It is shown at once, and taken back on a refusal. */
  optimistic?: ReactNode
  /** Makes it a toggle button, whose `aria-pressed` flips at once. */
  pressed?: boolean
  /** Runs in the press's transition, so it may call the setter of a `useOptimistic`. */
  onPress?: () => void
  onSuccess?: (data: Data) => void
  onFailure?: (failure: ActionFailure) => void
}

/**
 * A button that runs an action, and says why when that is refused. It is a form of its own, so it needs no JavaScript.
 *
 * @example
 * <ActionButton action={like.bind(null, song.id)} optimistic={`♥ ${likes + 1}`}>♡ {likes}</ActionButton>
 */
export function ActionButton<Data, Input>({
  action,
  input,
  pending,
  optimistic,
  pressed,
  text,
  onPress,
  onSuccess,
  onFailure,
  onClick,
  children,
  ...rest
}: Props<Data, Input>) {
  const id = useId()
  // Only a browser without JavaScript posts through this.
  const [posted, post] = useActionState<ActionState | null, FormData>(action, null)
  const [said, setSaid] = useState<Pick<ActionState, 'flash' | 'message'> | null>(posted)
  // Taken at the press, since new props may arrive before the wait is over.
  const [hoped, setHoped] = useOptimistic<{ content: ReactNode; pressed?: boolean } | null>(null)
  const key = useRef<string>(undefined)

  function submit(event: SubmitEvent) {
    event.preventDefault()
    // React's events cross portals, and would reach a form around this one.
    event.stopPropagation()
    if (hoped) return
    setSaid(null)

    startTransition(async () => {
      setHoped({ content: optimistic ?? pending, pressed: pressed === undefined ? undefined : !pressed })
      onPress?.()
      // The key outlives a failure, since a press whose answer was lost may have been saved.
      const options = { key: (key.current ??= randomKey()), text }
      const result = await runAction(action as TypedAction<Data>, input, options)
      startTransition(() => setSaid(result))
      if (result.ok) {
        key.current = undefined
        return onSuccess?.(result.data)
      }
      onFailure?.(result)
      if (result.login) location.assign(result.login)
    })
  }

  return (
    <form
      className="cw-action"
      action={post}
      onSubmit={submit}
      data-pending={hoped ? '' : undefined}
      data-answered={posted ? '' : undefined}
    >
      <OneTimeKey />
      <input type="hidden" name={DRAWN} value="" />
      <input type="hidden" name={DOCUMENT} value={writeDocument(input)} />
      <button
        aria-pressed={hoped?.pressed ?? pressed}
        {...rest}
        type="submit"
        aria-disabled={hoped ? true : rest['aria-disabled']}
        aria-describedby={[rest['aria-describedby'], said?.message && id].join(' ').trim() || undefined}
        // A fast server can answer between the two halves of a double click, and the second would undo the first.
        onClick={(event) => (event.detail > 1 ? event.preventDefault() : onClick?.(event))}
      >
        {hoped?.content ?? children}
      </button>
      {said?.message && (
        // Without JavaScript the page is new, and the focus brings the reason into view.
        <span id={id} role="alert" className="cw-error" tabIndex={-1} autoFocus={said === posted}>
          {said.message}
        </span>
      )}
      <span role="status" className="cw-action-notice">
        {said?.flash}
      </span>
    </form>
  )
}
