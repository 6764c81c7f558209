'use client'

import { useEffect, useRef, useState } from 'react'
import { CHOICES } from '../../lib/form/more-protocol.ts'
import { SHOWN } from '../../lib/form/protocol.ts'
import type { FieldView } from '../../lib/form/view.ts'
import { useScope } from './context.ts'
import { announce } from './dom.ts'
import { useChoices } from './use-choices.ts'
import { useField } from './use-field.ts'
import { SET, textsFor, type SetEvent } from './use-value.ts'

/** How long a control rests before a field that shows an error is checked again. */
const PAUSE_MS = 150

/**
 * Makes a field of a control that is no native input, such as Radix's Select. Render `input` beside it: that is
 * what the form sends.
 *
 * @example
 * const { value, change, blur, props, input } = useControl(of)
 * return <>{input}<DatePicker {...props} value={value} onChange={change} onClose={blur} /></>
 */
export function useControl(of: FieldView, own: { disabled?: boolean } = {}) {
  const { element } = useScope()
  const { props, marker: _marker, values: initial, options: fixed, ...field } = useField(of)
  const { name, label, error } = field
  const [values, setValues] = useState(initial)
  const [wasJustSet, setJustSet] = useState(false)
  const choices = useChoices(of, values, setValues, wasJustSet)
  const isOff = own.disabled
  const [marker, isInsideDisabled] = useInsideDisabled()

  const told = useRef(values)
  useEffect(() => {
    if (told.current === values) return
    told.current = values
    announce(element.current, name)
    if (error) setTimeout(announce, PAUSE_MS, element.current, name, 'focusout')
  }, [element, error, name, values])

  useEffect(() => {
    const form = element.current
    function take(event: Event) {
      const { detail } = event as SetEvent
      if (detail.name !== name) return
      event.preventDefault()
      setValues(detail.texts)
      setJustSet(true)
      setTimeout(setJustSet, PAUSE_MS, false)
    }
    form?.addEventListener(SET, take)
    return () => form?.removeEventListener(SET, take)
  }, [element, name])

  const isList = of.attributes.multiple || (of.control === 'checkbox' && !of.options)
  const markers = !isOff && (
    <>
      <input ref={marker} type="hidden" name={SHOWN} value={name} />
      {of.source && <input type="hidden" name={CHOICES} value={name} />}
    </>
  )
  return {
    ...field,
    ...choices,
    options: choices.options ?? fixed ?? [],
    /** The text, or the first of several. Empty when there is none. */
    value: values[0] ?? '',
    values,
    checked: values[0] === 'true',
    /** Takes a text, a number, a date, true or false, a list of those, or nothing to empty the field. */
    change(value: Changed | readonly Changed[] | null | undefined) {
      const texts = textsFor(of, value)
      setValues((old) => (old.join('\n') === texts.join('\n') ? old : texts))
    },
    /** Call this when the visitor is done with the control, to have it checked. */
    blur: () => void setTimeout(announce, 0, element.current, name, 'focusout'),
    /** Spread these on the element that takes the focus. */
    props: {
      id: props.id,
      autoFocus: props.autoFocus,
      disabled: Boolean(isOff || isInsideDisabled || of.attributes.readOnly),
      'aria-label': label,
      'aria-describedby': props['aria-describedby'],
      'aria-invalid': props['aria-invalid'],
      'aria-required': of.attributes.required,
    },
    /** All of `input` but the value, for a native control that has the field's `name`. */
    markers,
    input: !isOff && (
      <>
        {markers}
        {(isList ? values : [values[0] ?? '']).map((value, at) => (
          <input key={at} type="hidden" name={name} value={value} />
        ))}
      </>
    ),
  }
}

/** A disabled `<fieldset>` stops only native controls, so the others have to be told. */
function useInsideDisabled() {
  const [marker, setMarker] = useState<HTMLElement | null>(null)
  const [isInside, setInside] = useState(false)
  useEffect(() => {
    const form = marker?.closest('form')
    if (!marker || !form) return
    const look = () => setInside(marker.matches(':disabled'))
    const observer = new MutationObserver(look)
    observer.observe(form, { subtree: true, attributeFilter: ['disabled'] })
    look()
    return () => observer.disconnect()
  }, [marker])
  return [setMarker, isInside] as const
}

type Changed = string | number | boolean | Date
