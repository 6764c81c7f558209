import { LIVE, SHOWN } from '../../lib/form/protocol.ts'

type Named = { name?: string; value?: string } | null

/** The field that a control belongs to. A marker stands in for a control of the app's own. */
export const fieldOf = (control: unknown) => {
  const { name, value } = (control as Named) ?? {}
  return name === SHOWN ? value : name
}

/** Not `form.elements`, which a field of that name would hide. */
export const controlsOf = (form: Element | null) => [
  ...(form?.querySelectorAll<HTMLInputElement>('input, select, textarea, button') ?? []),
]

/** Makes the form hear an event as if it came from this field. */
export function announce(form: HTMLFormElement | null, name: string, type = 'input'): void {
  const control = controlsOf(form).find((each) => fieldOf(each) === name)
  ;(control ?? form)?.dispatchEvent(new Event(type, { bubbles: true }))
}

/** React passes on the events of a portal too, which may hold another form, or none. */
export const isOwn = ({ target, currentTarget }: { target: EventTarget; currentTarget: Element }) =>
  (target as Element).closest('form') === currentTarget

/** The form's data as a browser would send it, with one repair. */
export function collect(form: HTMLFormElement, purpose: 'submit' | 'check', submitter?: HTMLElement | null) {
  const data = new FormData(form, submitter)
  data.set(LIVE, purpose)
  for (const input of controlsOf(form)) {
    // A half-typed date or number is sent as empty, which would clear the field instead of being refused.
    if (input.validity.badInput) data.set(input.name, '?')
    if (purpose === 'check' && input.type === 'file') data.delete(input.name)
  }
  return data
}

/** Forms whose input has been put aside, so that leaving them needs no warning. */
export const stashed = new WeakSet<object>()
