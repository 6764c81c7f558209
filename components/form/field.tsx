'use client'

import type { InputHTMLAttributes } from 'react'
import type { FieldView, GroupView, View } from '../../lib/form/view.ts'
import { useScope } from './context.ts'
import { Member } from './member.tsx'
import { Notes } from './notes.tsx'
import { Rows } from './rows.tsx'
import { useField, useLabelled } from './use-field.ts'

interface Props<Of = View> extends Omit<InputHTMLAttributes<HTMLElement>, 'name' | 'id' | 'children'> {
  of: Of
  label?: string
  hint?: string
  /** A textarea's height. */
  rows?: number
}

/**
 * Draws a field of the contract: label, control, hint and error. A nested object or a list is drawn whole.
 * `className` goes to the wrapper, and other attributes to the control.
 */
export function Field({ of, label, hint, className = '', ...rest }: Props) {
  // The form has left it out: see `omitted`.
  if (!of) return null
  const view = { ...of, label: label ?? of.label, hint: hint ?? of.hint }
  if (of.when)
    return (
      <Member when={of.when}>
        <Field of={{ ...view, when: undefined }} className={className} {...rest} />
      </Member>
    )
  if (view.control === 'rows') return <Rows of={view} className={className} />
  if (view.control === 'group') return <Group of={view} className={className} />
  return <Control of={view} className={`cw-field cw-${view.control} ${className}`.trim()} {...rest} />
}

export function Fields({ of }: { of: Record<string, View> }) {
  return Object.values(of).map((view) => <Field key={view.name} of={view} />)
}

function Group({ of, className }: Props<GroupView>) {
  const group = useLabelled(of)
  return (
    <fieldset {...group.wiring} tabIndex={-1} className={`cw-group ${className}`.trim()}>
      <legend>{of.label}</legend>
      <Notes of={group} />
      <Fields of={of.fields} />
    </fieldset>
  )
}

function Control({ of, className, ...rest }: Props<FieldView>) {
  const { say } = useScope()
  const field = useField(of)
  const { id, label, values, options, marker } = field
  const props = { ...field.props, ...rest }
  if (of.control === 'hidden') return <input type="hidden" name={field.name} defaultValue={values[0]} />

  // Only text can be read-only. Other controls are disabled, so their values travel in hidden inputs.
  const disabled = props.disabled || (props.readOnly && (!!options || of.control === 'checkbox'))
  const extras = (
    <>
      <Notes of={field} />
      {marker && !props.disabled && <input {...marker} />}
      {disabled &&
        !props.disabled &&
        values.map((value) => <input key={value} type="hidden" name={field.name} value={value} />)}
    </>
  )

  if (options && of.control !== 'select') {
    const {
      id: _id,
      autoFocus,
      defaultValue,
      multiple,
      required,
      'aria-describedby': describedBy,
      ...shared
    } = props
    return (
      <fieldset id={id} tabIndex={-1} aria-describedby={describedBy} className={className}>
        <legend>{label}</legend>
        <div className="cw-options">
          {options.map(({ value, label }, index) => (
            <label key={value}>
              <input
                {...shared}
                value={value}
                defaultChecked={values.includes(value)}
                required={required && !multiple}
                disabled={disabled}
                autoFocus={autoFocus && index === 0}
              />
              <span>{label}</span>
            </label>
          ))}
        </div>
        {extras}
      </fieldset>
    )
  }

  return (
    <div className={className}>
      <label htmlFor={id}>{label}</label>
      {options ? (
        <select {...props} disabled={disabled}>
          {!props.multiple && options.every(({ value }) => value) && (
            <option value="">{props.required ? say('choose') : ''}</option>
          )}
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      ) : of.control === 'textarea' ? (
        <textarea {...props} />
      ) : (
        <input {...props} disabled={disabled} />
      )}
      {extras}
    </div>
  )
}
