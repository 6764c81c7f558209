'use client'

import { useEffect, useRef, useState, type SyntheticEvent } from 'react'
import { SEARCH } from '../../lib/form/more-protocol.ts'
import { ROW } from '../../lib/form/protocol.ts'
import { useScope } from './context.ts'
import type { ControlProps } from './controls.tsx'
import { useMoreText } from './more-text.ts'
import { useControl } from './use-control.tsx'

/** Without a field it draws nothing, and is only loaded. */
export default function Choices({ of, disabled }: Partial<ControlProps>) {
  return of && <Select of={of} disabled={disabled} />
}

/** A select whose choices come from the server, under a search box if it has one. Without JavaScript a button asks. */
function Select({ of, disabled }: ControlProps) {
  const { say } = useScope()
  const words = useMoreText()
  const control = useControl(of, { disabled })
  const { name, label, values, options, change, loading, failed, props } = control
  const { multiple, required } = of.attributes
  const [hasSearched, setSearched] = useState(false)

  const chosenIn = (select: HTMLSelectElement) => Array.from(select.selectedOptions, ({ value }) => value)
  // A choice may have been made before the page was hydrated.
  const select = useRef<HTMLSelectElement>(null)
  const adopt = useRef(() => select.current?.value && change(chosenIn(select.current)))
  useEffect(() => void adopt.current(), [])

  const known = values.filter((value) => value && !options.some((option) => option.value === value))
  return (
    <>
      {of.source?.search && (
        <input
          type="search"
          name={SEARCH + name}
          aria-label={words('searchFor', { label })}
          placeholder={words('search')}
          autoComplete="off"
          disabled={props.disabled}
          // A search is no change to the form.
          onInput={stop}
          onBlur={stop}
          onChange={({ target }) => (setSearched(true), control.search(target.value))}
          onKeyDown={(event) => event.key === 'Enter' && (event.preventDefault(), select.current?.focus())}
        />
      )}
      <select
        {...props}
        ref={select}
        name={name}
        multiple={multiple}
        required={required}
        aria-label={undefined}
        aria-busy={loading}
        value={multiple ? values : (values[0] ?? '')}
        // A render between the two events would put the old choice back.
        onInput={({ currentTarget }) => change(chosenIn(currentTarget))}
        onChange={({ currentTarget }) => change(chosenIn(currentTarget))}
      >
        {!multiple && <option value="">{required ? say('choose') : ''}</option>}
        {/* A value that was set from outside is held until its label has come. */}
        {(loading || failed ? known : []).map((value) => (
          <option key={value}>{value}</option>
        ))}
        {options.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      {of.attributes.readOnly ? control.input : control.markers}
      <noscript>
        <button
          name={ROW}
          value={`focus ${name}`}
          formNoValidate
          disabled={props.disabled}
          className="cw-add"
        >
          {words(of.source?.search ? 'search' : 'update')}
        </button>
      </noscript>
      <p role="status" className="cw-hint">
        {failed ? words('unsearched') : hasSearched && !loading && words('found', { count: options.length })}
      </p>
    </>
  )
}

const stop = (event: SyntheticEvent) => event.stopPropagation()
