'use client'

import type { ReactNode } from 'react'
import type { FieldView } from '../../lib/form/view.ts'
import { useForm, usePlace } from './context.ts'

/**
 * Shows its children from the moment the form is sent until the page has the answer.
 *
 * @example
 * <Optimistic><blockquote><Submitted of={form.fields.body} /></blockquote></Optimistic>
 */
export function Optimistic({ children }: { children: ReactNode }) {
  return useForm().sending ? children : null
}

/** What is being sent for a field, as text. A choice shows its label. */
export function Submitted({ of }: { of: FieldView }) {
  const { name } = usePlace(of.name)
  const values = useForm().sending?.getAll(name) ?? []
  const text = (value: FormDataEntryValue) =>
    typeof value === 'string'
      ? (of.options?.find((option) => option.value === value)?.label ?? value)
      : value.name
  return values.map(text).join(', ')
}
