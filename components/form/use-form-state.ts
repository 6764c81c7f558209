import { startTransition, useEffect, useMemo, useRef, useState, type RefObject } from 'react'
import type { FormState } from '../../lib/form/protocol.ts'
import type { FormView } from '../../lib/form/view.ts'
import { unstash } from './stash.ts'
import { refused, type State } from './state.ts'

/** A form's state over its life. `posted` is the answer to a submit that was made without JavaScript. */
export function useFormState(
  form: FormView,
  posted: FormState | null,
  element: RefObject<HTMLFormElement | null>,
  restored: string,
) {
  const opened = useMemo(() => JSON.stringify(form.values), [form])
  const fresh = (round: number, notice?: string): State => ({
    values: form.values,
    errors: {},
    opened,
    round,
    notice,
  })

  const [state, setState] = useState(() => {
    if (!posted || posted.done) return fresh(0, posted?.flash)
    return refused({ ...fresh(0), values: { ...form.values, ...posted.values }, dirty: true }, posted)
  })

  // The form follows the record, but never at the cost of what someone typed.
  if (state.opened !== opened && !state.dirty) setState(fresh(state.round + 1, state.notice))

  useEffect(() => {
    const values = element.current && unstash(element.current)
    if (!values) return
    startTransition(() =>
      setState((old) => ({
        ...old,
        values: { ...old.values, ...values },
        round: old.round + 1,
        dirty: true,
        notice: restored,
      })),
    )
  }, [element, restored])

  // With Cache Components a page that is left is only hidden, and would come back with the old input.
  const edited = useRef(false)
  useEffect(
    () => () => void (edited.current && setState((old) => ({ ...old, dirty: false, opened: '' }))),
    [],
  )

  function markEdited() {
    edited.current = true
    setState((old) => (old.dirty ? old : { ...old, dirty: true }))
  }

  return [state, setState, markEdited] as const
}
