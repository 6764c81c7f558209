'use client'

import { useRef, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { textsAt } from '../../lib/form/paths.ts'
import { SPARE } from '../../lib/form/more-protocol.ts'
import { ROW } from '../../lib/form/protocol.ts'
import type { FieldView, RowsView } from '../../lib/form/view.ts'
import { useScope } from './context.ts'
import type { ControlProps } from './controls.tsx'
import { announce } from './dom.ts'
import { Notes } from './notes.tsx'
import { randomKey } from './random-key.ts'
import { useLabelled } from './use-field.ts'
import { useRows } from './use-rows.tsx'

/**
 * A list of short texts in one line. Enter or a comma adds what was typed, and so does saving.
 *
 * @example
 * <Tags of={form.fields.tags} />
 */
export function Tags({
  of,
  disabled,
  className = '',
}: ControlProps<RowsView<{ value: FieldView }>> & { className?: string }) {
  const { state, setState, element } = useScope()
  const { rows, add, marker } = useRows(of)
  const field = useLabelled(of, true)
  const { name, path, values: keys } = field
  const textOf = (key: string) => textsAt(state.values, `${path}[${key}]`)?.[0] ?? ''
  const entry = useRef<HTMLInputElement>(null)
  const spare = `${name}[${rows.length}]`

  function change(kept: string[], added = {}) {
    flushSync(() => setState((old) => ({ ...old, values: { ...old.values, ...added, [path]: kept } })))
    entry.current?.focus()
    announce(element.current, name)
    if (field.error) announce(element.current, name, 'focusout')
  }

  function addTyped() {
    const input = entry.current as HTMLInputElement
    const [text, key] = [input.value.trim(), randomKey()]
    input.value = ''
    if (text && !keys.map(textOf).includes(text)) change([...keys, key], { [`${path}[${key}]`]: [text] })
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    const isEmpty = event.currentTarget.value === ''
    // Enter also confirms a word in an input method. In an empty box it submits, as it does elsewhere.
    if (event.nativeEvent.isComposing || !(event.key === ',' || (event.key === 'Enter' && !isEmpty))) return
    event.preventDefault()
    addTyped()
  }

  return (
    <fieldset disabled={disabled} className={`cw-field cw-tags ${className}`.trim()}>
      <legend>{of.label}</legend>
      <input {...marker} />
      <ul>
        {rows.map(({ key, props, remove }, index) => (
          <li key={key} {...props}>
            {textOf(key)}
            <input type="hidden" name={`${name}[${index}]`} value={textOf(key)} />
            {!of.readOnly && (
              <button
                {...remove}
                aria-label={`${remove['aria-label']}: ${textOf(key)}`}
                onClick={(event) => (event.preventDefault(), change(keys.filter((each) => each !== key)))}
              >
                ×
              </button>
            )}
          </li>
        ))}
      </ul>
      {!of.readOnly && (
        <div className="cw-tag-entry">
          <input type="hidden" name={SPARE} value={spare} />
          <input
            {...field.wiring}
            ref={entry}
            name={spare}
            aria-label={of.rowLabel}
            aria-invalid={field.error ? true : undefined}
            maxLength={of.fields.value.attributes.maxLength}
            onKeyDown={onKeyDown}
          />
          <button
            name={ROW}
            value={`focus ${name}`}
            formNoValidate
            className="cw-add"
            onClick={(event) => (event.preventDefault(), addTyped())}
          >
            {add['aria-label']}
          </button>
        </div>
      )}
      <Notes of={field} />
    </fieldset>
  )
}
