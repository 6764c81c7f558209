import type { InputHTMLAttributes } from 'react'
import { useScope } from './context.ts'
import type { useField } from './use-field.ts'

interface Props extends InputHTMLAttributes<HTMLElement> {
  field: ReturnType<typeof useField>
  control: string
}

/** The browser's own control for a field. */
export function Native({ field, control, ...rest }: Props) {
  const { say } = useScope()
  const { name, values, options, marker } = field
  const given = { ...field.props, ...rest }
  // Only text can be read-only. Other controls are disabled, so their values travel in hidden inputs.
  const isLocked = given.readOnly && (!!options || control === 'checkbox')
  const props = { ...given, disabled: given.disabled || isLocked }
  const { id: _id, autoFocus, defaultValue, multiple, required, 'aria-describedby': _by, ...shared } = props

  return (
    <>
      {!options ? (
        control === 'textarea' ? (
          <textarea {...props} />
        ) : (
          <input {...props} />
        )
      ) : control === 'select' ? (
        <select {...props}>
          {!multiple && options.every(({ value }) => value) && (
            <option value="">{required ? say('choose') : ''}</option>
          )}
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        <div className="cw-options">
          {options.map(({ value, label }, index) => (
            <label key={value}>
              <input
                {...shared}
                value={value}
                defaultChecked={values.includes(value)}
                required={required && !multiple}
                autoFocus={autoFocus && index === 0}
              />
              <span>{label}</span>
            </label>
          ))}
        </div>
      )}
      {marker && !given.disabled && <input {...marker} />}
      {isLocked &&
        !given.disabled &&
        values.map((value) => <input key={value} type="hidden" name={name} value={value} />)}
    </>
  )
}
