import { useEffect } from 'react'
import type { State } from './state.ts'

/** Moves the focus where the state asks, or to the summary. Without JavaScript, `autoFocus` does the same. */
export function useFocus(idOf: (path: string) => string, focus: State['focus']): void {
  useEffect(() => {
    if (!focus) return
    const target = document.getElementById(idOf(focus.path)) ?? document.getElementById(idOf(''))
    const control =
      focus.enter && target?.querySelector<HTMLElement>('input:not([type=hidden]), select, textarea')
    ;(control || target)?.focus()
  }, [idOf, focus])
}
