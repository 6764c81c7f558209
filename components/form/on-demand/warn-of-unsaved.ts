import { moreText } from '../../../lib/form/more-text.ts'
import type { FormView } from '../../../lib/form/view.ts'
import { stashed } from '../dom.ts'

type Navigating = Event & {
  navigationType: string
  hashChange: boolean
  destination: { sameDocument: boolean }
}

/** Asks before the page is closed, reloaded or left, until the returned function is called. */
export function warnOfUnsaved(form: HTMLFormElement | null, { text }: FormView): () => void {
  const question = moreText(text, 'unsaved')
  const listening = new AbortController()
  const options = { capture: true, signal: listening.signal }

  addEventListener(
    'beforeunload',
    (event) => void (stashed.has(form ?? {}) || event.preventDefault()),
    options,
  )
  // A link that navigates client-side never unloads the page.
  addEventListener(
    'click',
    (event) => {
      const link = (event.target as Element).closest?.('a[href]:not([href^="#"], [target], [download])')
      if (!link || event.metaKey || event.ctrlKey || event.shiftKey) return
      if (confirm(question)) return listening.abort()
      event.preventDefault()
      event.stopPropagation()
    },
    options,
  )
  // Nor does the Back button. Browsers without the Navigation API cannot stop it.
  ;(window as { navigation?: EventTarget }).navigation?.addEventListener(
    'navigate',
    (event) => {
      const { navigationType, hashChange, destination } = event as Navigating
      const leaves = navigationType === 'traverse' && destination.sameDocument && !hashChange
      if (leaves && event.cancelable && !confirm(question)) event.preventDefault()
    },
    options,
  )
  return () => listening.abort()
}
