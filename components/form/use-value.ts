'use client'

import type { FieldView } from '../../lib/form/view.ts'
import { usePlace, useScope } from './context.ts'
import { announce, controlsOf } from './dom.ts'
import { useTexts } from './use-texts.ts'

/** The event by which a control of the app's own is given a value. It takes it by preventing the default. */
export const SET = 'cellway-set'
export type SetEvent = CustomEvent<{ name: string; texts: string[] }>

/** A single value is undefined while it is blank or half typed. */
type Live<Value> = Value extends boolean | unknown[] ? Value : Value | undefined

/**
 * A field's value as it is being typed, and a way to set it. Only the calling component is drawn again.
 *
 * @example
 * const [title, setTitle] = useValue(form.fields.title)
 */
export function useValue<Value>(of: FieldView<Value>): [Live<Value>, (value: Live<Value>) => void] {
  const { element } = useScope()
  const { name } = usePlace(of.name)
  const texts = useTexts(of.name, of.initial)
  const values = texts.map((text) => read(of, text)).filter((value) => value !== undefined)
  const isTick = of.control === 'checkbox' && !of.options
  const value = isTick ? texts[0] === 'true' : of.attributes.multiple ? values : values[0]
  return [
    value as Live<Value>,
    (value) => element.current && write(element.current, name, textsFor(of, value)),
  ]
}

function read({ kind, decimal }: FieldView, text: string): unknown {
  if (text.trim() === '') return undefined
  if (kind === 'boolean') return text === 'true'
  if (kind === 'bigint') return /^-?\d+$/.test(text) ? BigInt(text) : undefined
  if (kind === undefined) return text
  // A contract reads a time with no zone as UTC.
  const value =
    kind === 'date'
      ? new Date(text.replace(/T[\d:.]+$/, '$&Z'))
      : Number(
          decimal
            ? text
                .split(decimal)
                .map((part) => part.replace(/[.,'’\s]/g, ''))
                .join('.')
            : text,
        )
  return Number.isNaN(Number(value)) ? undefined : value
}

/** The texts that a form sends for a value. */
export function textsFor({ control, options, decimal }: FieldView, value: unknown): string[] {
  if (control === 'checkbox' && !options) return value === true || value === 'true' ? ['true'] : []
  return [value ?? []].flat().map((one) => {
    if (one instanceof Date) return one.toISOString().slice(0, control === 'date' ? 10 : 16)
    return typeof one === 'number' && decimal ? String(one).replace('.', decimal) : String(one)
  })
}

function write(form: HTMLFormElement, name: string, texts: string[]): void {
  if (!form.dispatchEvent(new CustomEvent(SET, { cancelable: true, detail: { name, texts } }))) return
  for (const control of controlsOf(form) as (HTMLInputElement | HTMLSelectElement)[]) {
    if (control.name !== name) continue
    if (control instanceof HTMLSelectElement && control.multiple)
      for (const option of control.options) option.selected = texts.includes(option.value)
    else if ('checked' in control && /checkbox|radio/.test(control.type))
      control.checked = texts.includes(control.value)
    else control.value = texts[0] ?? ''
  }
  announce(form, name)
}
