import type { WrapperProps } from './controls.tsx'
import { Notes } from './notes.tsx'

/** A label, a hint and an error around a control. */
export function Wrapper({ field, isGroup, className, children }: WrapperProps) {
  const { id, label, describedBy } = field
  return isGroup ? (
    <fieldset id={id} tabIndex={-1} aria-describedby={describedBy} className={className}>
      <legend>{label}</legend>
      {children}
      <Notes of={field} />
    </fieldset>
  ) : (
    <div className={className}>
      <label htmlFor={id}>{label}</label>
      {children}
      <Notes of={field} />
    </div>
  )
}
