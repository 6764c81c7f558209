import { SHOWN } from '../../../lib/form/protocol.ts'
import { fieldOf } from '../dom.ts'

/** Tells what a field holds, now and after each change, until the returned function is called. */
export function followField(
  form: HTMLFormElement,
  name: string,
  tell: (texts: string[]) => void,
): () => void {
  let isStopped = false
  function read() {
    if (isStopped) return
    const data = new FormData(form)
    // A field that is not on the page, or is disabled, keeps its value.
    if (data.has(name) || data.getAll(SHOWN).includes(name)) tell(data.getAll(name).map(String))
  }
  // It may have changed before the page was hydrated. Not at once: a row that moves has its ticks put back first.
  setTimeout(read)
  function listener({ target }: Event) {
    if (fieldOf(target) !== name || (target as HTMLInputElement).form !== form) return
    // React hears of a select only by the `change` that follows.
    if ((target as Element).matches('select')) setTimeout(read)
    else read()
  }
  // After React's own listener: a render before it would undo the change in a controlled input.
  const root = form.getRootNode()
  root.addEventListener('input', listener)
  return () => {
    isStopped = true
    root.removeEventListener('input', listener)
  }
}
