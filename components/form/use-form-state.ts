import { useCallback, useEffect, useMemo, useRef, useState, type RefObject } from 'react'
import type { FormState } from '../../lib/form/protocol.ts'
import type { FormView } from '../../lib/form/view.ts'
import { onDemand } from './load.ts'
import { unstash } from './stash.ts'
import { refused, type State } from './state.ts'

/** A form's state over its life. `posted` is the answer to a submit that was made without JavaScript. */
export function useFormState(
  form: FormView,
  posted: FormState | null,
  element: RefObject<HTMLFormElement | null>,
) {
  const opened = useMemo(() => JSON.stringify(form.values), [form])
  const [dirty, setDirty] = useState(!!posted && !posted.done)
  const fresh = (round: number, notice?: string): State => ({
    values: form.values,
    errors: {},
    opened,
    round,
    notice,
  })

  const [state, setState] = useState(() => {
    if (!posted || posted.done) return fresh(0, posted?.flash)
    return refused({ ...fresh(0), values: { ...form.values, ...posted.values } }, posted)
  })

  // The form follows the record, but never at the cost of what someone typed.
  if (state.opened !== opened && !dirty) setState(fresh(state.round + 1, state.notice))

  useEffect(() => {
    const stored = element.current && unstash(element.current)
    if (stored) onDemand((parts) => parts.restore(stored, form, setState, setDirty))
  }, [element, form])

  /** Opens the form anew, on the record as it is by then. */
  const restart = useCallback((notice?: string) => {
    setDirty(false)
    setState((old) => ({ ...old, opened: '', notice }))
  }, [])

  // With Cache Components a page that is left is only hidden, and would come back with the old input.
  const edited = useRef(false)
  useEffect(() => () => void (edited.current && restart()), [restart])

  return { state, setState, dirty, restart, markEdited: () => setDirty((edited.current = true)) }
}
