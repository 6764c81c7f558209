import { useEffect, type RefObject } from 'react'
import { onDemandEffect } from './load.ts'

/** `question` is undefined for a form that never warns, and false while it has nothing to lose. */
export function useUnsavedWarning(
  element: RefObject<HTMLFormElement | null>,
  question: string | false | undefined,
) {
  useEffect(() => {
    // Also while it is false, so that all is loaded before the first keystroke.
    if (question !== undefined)
      return onDemandEffect(
        (parts, signal) => question && parts.warnOfUnsaved(element.current, question, signal),
      )
  }, [element, question])
}
