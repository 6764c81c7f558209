'use client'

import { useEffect, useId, useRef, useState, type ReactNode } from 'react'
import type { FieldView } from '../../lib/form/view.ts'
import { usePlace, useScope } from './context.ts'
import { useTexts } from './use-texts.ts'

type One<Value> = unknown extends Value
  ? string | number | boolean
  : Value extends (infer Item)[]
    ? Item
    : Value

interface Props<Value> {
  of: FieldView<Value>
  /** A value, or several of which any will do. For a multiple choice, it has to be among the chosen. */
  is: NoInfer<One<Value> | readonly One<Value>[]>
  children: ReactNode
}

/**
 * Shows its children while a field has a value. Hidden fields keep their input and are still sent, and they come
 * back into view when they have an error. Without JavaScript it follows a select, a radio or a checkbox.
 *
 * @example
 * <When of={form.fields.delivery} is="post"><Field of={form.fields.address} /></When>
 */
export function When<Value>({ of, is, children }: Props<Value>) {
  const id = useId()
  const { state, nonce } = useScope()
  const wanted = [is].flat().map(String)
  const isTick = of.control === 'checkbox' && !of.options
  const texts = useTexts(of.name, of.initial)
  const held = isTick ? [String(texts[0] === 'true')] : texts.length > 0 ? texts : ['']

  const element = useRef<HTMLDivElement>(null)
  const [forced, setForced] = useState<string[]>()
  useEffect(() => {
    if (!state.refused || !element.current?.querySelector('[aria-invalid=true]')) return
    // At once, since the form is about to move the focus there. It stays until the field that it follows changes.
    element.current.hidden = false
    setForced(texts)
    // eslint-disable-next-line react-hooks/exhaustive-deps
  }, [state.answer])

  const control = `[name=${quote(usePlace(of.name).name)}]`
  const self = `[id=${quote(id)}]`
  const ticked = `:is(${control}:checked,${control} :checked)`
  const fitting = isTick
    ? `form:${wanted.includes('true') ? 'is' : 'not'}(:has(${ticked}))`
    : `form:has(${ticked}:is(${wanted.map((value) => `[value=${quote(value)}]`)}))`
  // Tailwind's rule for `hidden` is important and in this layer, so only one like it can win.
  const style = `@layer base{form ${self}{display:none!important}${fitting} ${self},form ${self}:has([aria-invalid=true]){display:contents!important}}`
  const isPicked = Boolean(of.options) || isTick

  return (
    <div
      id={id}
      ref={element}
      className="cw-when"
      hidden={forced !== texts && !held.some((text) => wanted.includes(text))}
    >
      <noscript>
        <style nonce={nonce}>
          {isPicked ? style : `@layer base{form ${self}{display:contents!important}}`}
        </style>
      </noscript>
      {children}
    </div>
  )
}

const quote = (text: string) => JSON.stringify(text)
