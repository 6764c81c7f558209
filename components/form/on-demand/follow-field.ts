import { SHOWN } from '../../../lib/form/protocol.ts'
import { fieldOf } from '../events.ts'

/** Tells what a field holds, now and after each change, until the signal is aborted. */
export function followField(
  form: HTMLFormElement,
  name: string,
  tell: (texts: string[]) => void,
  signal: AbortSignal,
) {
  function read() {
    const data = new FormData(form)
    // A field that is not on the page, or is disabled, keeps its value.
    if (data.has(name) || data.getAll(SHOWN).includes(name)) tell(data.getAll(name).map(String))
  }
  // It may have changed before the page was hydrated. Not at once: a row that moves has its ticks put back first.
  setTimeout(() => signal.aborted || read())
  function listener({ target }: Event) {
    if (fieldOf(target) !== name || (target as HTMLInputElement).form !== form) return
    // React hears of a select only by the `change` that follows.
    if (target instanceof HTMLSelectElement) setTimeout(() => signal.aborted || read())
    else read()
  }
  // After React's own listener: a render before it would undo the change in a controlled input.
  const root = form.getRootNode()
  root.addEventListener('input', listener)
  signal.addEventListener('abort', () => root.removeEventListener('input', listener))
}
