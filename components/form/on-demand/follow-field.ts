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
  const listener = ({ target }: Event) => fieldOf(target) === name && read()
  form.addEventListener('input', listener)
  signal.addEventListener('abort', () => form.removeEventListener('input', listener))
}
