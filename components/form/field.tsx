'use client'

import { lazy, use, type ComponentType, type InputHTMLAttributes } from 'react'
import type { FieldView, GroupView, View } from '../../lib/form/view.ts'
import { KitContext } from './context.ts'
import type { ControlProps } from './controls.tsx'
import { Member } from './member.tsx'
import { Native } from './native.tsx'
import { Notes } from './notes.tsx'
import { Rows } from './rows.tsx'
import { useField, useLabelled } from './use-field.ts'
import { Wrapper } from './wrapper.tsx'

// Only a form with such a field loads it.
export const Choices = lazy(() => import('./choices.tsx'))

interface Props<Of = View> extends Omit<InputHTMLAttributes<HTMLElement>, 'name' | 'id' | 'children'> {
  of: Of
  label?: string
  hint?: string
  /** A textarea's height. */
  rows?: number
  /** A control of your own, for this field only. */
  as?: ComponentType<ControlProps>
}

/**
 * Draws a field of the contract: label, control, hint and error. A nested object or a list is drawn whole.
 * `className` goes to the wrapper, and other attributes to the control.
 */
export function Field({ of, label, hint, className = '', ...rest }: Props) {
  const { widgets } = use(KitContext)
  // The form has left it out: see `omitted`.
  if (!of) return null
  const view = { ...of, label: label ?? of.label, hint: hint ?? of.hint }
  if (of.when)
    return (
      <Member when={of.when}>
        <Field of={{ ...view, when: undefined }} className={className} {...rest} />
      </Member>
    )
  const widget = widgets?.[of.widget ?? ''] as Props['as']
  if ('attributes' in view)
    return (
      <Control
        of={view}
        as={widget}
        className={`cw-field cw-${view.control} ${className}`.trim()}
        {...rest}
      />
    )
  const Whole = (widget ?? (view.control === 'rows' ? Rows : Group)) as typeof Group
  return <Whole of={view as never} className={className} disabled={rest.disabled} />
}

export function Fields({ of }: { of: Record<string, View> }) {
  return Object.values(of).map((view) => <Field key={view.name} of={view} />)
}

function Group({ of, className, disabled }: Props<GroupView>) {
  const group = useLabelled(of)
  return (
    <fieldset {...group.wiring} tabIndex={-1} disabled={disabled} className={`cw-group ${className}`.trim()}>
      <legend>{of.label}</legend>
      <Notes of={group} />
      <Fields of={of.fields} />
    </fieldset>
  )
}

function Control({ of, as, className = '', ...rest }: Props<FieldView>) {
  const { kinds, wrapper: Around = Wrapper } = use(KitContext)
  const field = useField(of)
  const { control, options, source } = of
  if (control === 'hidden') return <input type="hidden" name={field.name} defaultValue={field.values[0]} />

  const many = of.attributes.multiple && options && (control === 'select' ? 'multiselect' : 'checkboxes')
  const Own = as ?? kinds?.[source?.search ? 'combobox' : many || control] ?? (source && Choices)
  return (
    <Around field={field} isGroup={!Own && !!options && control !== 'select'} className={className}>
      {Own ? <Own of={of} {...rest} /> : <Native field={field} control={control} {...rest} />}
    </Around>
  )
}
