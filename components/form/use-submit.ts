import {
  useRef,
  useState,
  useTransition,
  type FocusEvent,
  type SubmitEvent,
  type SyntheticEvent,
} from 'react'
import type { Values } from '../../lib/form/view.ts'
import type { FormScope } from './context.ts'
import { collect, fieldOf, isOwn } from './dom.ts'
import { onDemand } from './load.ts'
import type { Checks } from './on-demand/check-on-blur.ts'
import { send } from './send.ts'
import { stash } from './stash.ts'
import { refused } from './state.ts'

export interface Outcomes<Data> {
  /** Gets what the action's `data` option gave. It is also called when the action redirects. */
  onSuccess?: (data: Data) => void
  /** Gets the messages by field. There are none when the server could not be reached. */
  onFailure?: (errors: Values) => void
}

/** What a form does on a submit, a blur and a reset. They are together because each outranks an answer on its way. */
export function useSubmit<Data>(
  scope: FormScope,
  restart: (notice?: string) => void,
  { onSuccess, onFailure }: Outcomes<Data>,
) {
  const { state, setState } = scope
  const checks = useRef<Checks>({})
  const [pending, startTransition] = useTransition()
  const [sent, setSent] = useState<FormData>()
  const isReactsTurn = useRef(false)

  function submit(event: SubmitEvent<HTMLFormElement>) {
    const { currentTarget: form, nativeEvent } = event
    const { submitter } = nativeEvent
    if (!isOwn(event)) return
    // For a `formAction` that is a function, React writes no address, or one that starts with "javascript:".
    isReactsTurn.current = !!submitter?.matches('[formaction=""], [formaction^=javascript]')
    if (submitter?.matches('[formaction]')) return
    event.preventDefault()
    if (submitter?.matches('[formtarget], [formmethod]:not([formmethod=post i])'))
      return onDemand((parts) => parts.submitNatively(form, submitter))
    if (pending) return
    const data = collect(form, 'submit', submitter)
    const mine = (checks.current = { asked: collect(form, 'check') })
    setSent(data)

    startTransition(async () => {
      const { trouble, ...answer } = await send(form, data, scope)
      if (answer.login) {
        stash(form)
        location.assign(answer.login)
      }
      startTransition(() => {
        if (answer.done) restart(answer.flash)
        else if (checks.current === mine)
          setState((old) => ({ ...refused(old, answer, state.values), trouble, submitter }))
      })
      if (answer.done) onSuccess?.(answer.data as Data)
      else if (answer.step === undefined) onFailure?.(answer.errors ?? {})
    })
  }

  function blur(event: FocusEvent<HTMLFormElement>) {
    if (!isOwn(event)) return
    // Read now, since a row may have moved by the time that the check has loaded.
    const [mine, name, data] = [checks.current, fieldOf(event.target), collect(event.currentTarget, 'check')]
    onDemand((parts) => parts.checkOnBlur(event, name, data, scope, mine, () => checks.current === mine))
  }

  function reset(event: SyntheticEvent) {
    // React resets a form after a button's own action, which has not saved this input.
    if (!event.defaultPrevented && !isReactsTurn.current) {
      checks.current = {}
      restart()
    }
    isReactsTurn.current = false
    event.preventDefault()
  }

  return { sending: pending ? sent : undefined, pending, submit, blur, reset }
}
