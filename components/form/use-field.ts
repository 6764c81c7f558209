'use client'

import { textsAt } from '../../lib/form/paths.ts'
import { AGAIN, SHOWN } from '../../lib/form/protocol.ts'
import type { FieldView, View } from '../../lib/form/view.ts'
import { usePlace, useScope } from './context.ts'

/**
 * All that `<Field>` knows, for drawing a control of your own.
 *
 * @example
 * const { label, error, errorId, props } = useField(of)
 * return <TextField {...props} label={label} error={error && <span id={errorId}>{error}</span>} />
 */
export function useField(of: FieldView) {
  const { name, path, values, wiring, ...labelled } = useLabelled(of, of.attributes.multiple)
  const { control, attributes, options } = of
  const isLost = useScope().state.answer?.again?.includes(path)
  const isTick = control === 'checkbox' && !options

  const value = isTick
    ? { value: 'true', defaultChecked: values[0] === 'true' }
    : control !== 'file' && { defaultValue: attributes.multiple ? values : (values[0] ?? '') }

  return {
    ...labelled,
    name,
    /** What the control starts with. Several for a multiple choice. */
    values,
    // A stored value that is no longer on offer must not be lost by saving.
    options: options && [
      ...options,
      ...values
        .filter((value) => value && !options.some((option) => option.value === value))
        .map((value) => ({ value, label: value })),
    ],
    /** Spread these on the control. */
    props: {
      ...attributes,
      ...wiring,
      ...value,
      ...(control !== 'select' && control !== 'textarea' && { type: control }),
      name,
      'aria-invalid': labelled.error ? true : undefined,
    },
    /** Render this as a hidden input. It tells the server that a control which sends nothing was on the page, or lost its file. */
    marker: (isLost || control === 'checkbox' || control === 'radio' || attributes.multiple) && {
      type: 'hidden',
      name: isLost ? AGAIN : SHOWN,
      value: name,
    },
  }
}

/** What a field, a group and a list have in common: a label, a hint, errors, and the ids that tie them together. */
export function useLabelled(
  { name: pattern, label, hint, initial = [] }: Pick<View, 'name' | 'label' | 'hint' | 'initial'>,
  isMultiple = false,
) {
  const { state, idOf } = useScope()
  const { name, path } = usePlace(pattern)
  const id = idOf(path)
  // One control for several values, such as files, also shows what is wrong with any of them.
  const paths = isMultiple
    ? Object.keys(state.errors).filter((each) => `${each}[`.startsWith(`${path}[`))
    : [path]
  const messages = new Set(paths.flatMap((each) => textsAt(state.errors, each) ?? []))
  const error = [...messages].map((message) => sentence(label, message)).join('. ') || undefined
  const [hintId, errorId] = [`${id}-hint`, `${id}-error`]
  const describedBy = [hint && hintId, error && errorId].filter(Boolean).join(' ') || undefined
  const wiring = { id, autoFocus: state.focus?.path === path, 'aria-describedby': describedBy }
  return {
    id,
    name,
    path,
    label,
    hint,
    hintId,
    error,
    errorId,
    describedBy,
    wiring,
    values: textsAt(state.values, path) ?? initial,
  }
}

/** Starts with a capital, ends with a full stop, or is Japanese and does not start with a particle. */
const WHOLE = /^\p{Lu}|^(?![をはがのにと])\P{Ll}.*(\p{STerm}$|[ぁ-ん])/u

/** A message follows its label, unless it is a sentence by itself. */
export const sentence = (label: string, message: string) =>
  WHOLE.test(message) || (/^\P{Ll}/u.test(message) && message.includes(label))
    ? message
    : `${label} ${message}`
