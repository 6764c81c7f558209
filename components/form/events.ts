import { SHOWN } from '../../lib/form/protocol.ts'

type Named = { name?: string; value?: string } | null

/** The field that a control belongs to. A marker stands in for a control of the app's own. */
export const fieldOf = (control: unknown) => {
  const { name, value } = (control as Named) ?? {}
  return name === SHOWN ? value : name
}

/** Makes the form hear an event as if it came from this field. */
export function announce(form: HTMLFormElement | null, name: string, type = 'input'): void {
  const control = [...(form?.elements ?? [])].find((each) => fieldOf(each) === name)
  ;(control ?? form)?.dispatchEvent(new Event(type, { bubbles: true }))
}

/** React passes on the events of a portal too, which may hold another form, or none. */
export const isOwn = ({ target, currentTarget }: { target: EventTarget; currentTarget: Element }) =>
  (target as Element).closest('form') === currentTarget
