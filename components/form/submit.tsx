'use client'

import type { ComponentProps, ReactNode } from 'react'
import { DEFAULT } from '../../lib/form/protocol.ts'
import { useForm, useScope } from './context.ts'

interface Props extends ComponentProps<'button'> {
  /** What the button says while the form is being sent. */
  pending?: ReactNode
}

/** The form's button. While the form is being sent it keeps the focus, and does nothing. */
export function Submit({ pending, children, className = '', onClick, ...rest }: Props) {
  const { form, say } = useScope()
  const { sending } = useForm()
  return (
    <>
      <button
        {...rest}
        type="submit"
        className={`cw-submit ${className}`.trim()}
        aria-disabled={sending && true}
        // A fast server can answer between the two halves of a double click, and the second would send an empty form.
        onClick={(event) => (event.detail > 1 ? event.preventDefault() : onClick?.(event))}
      >
        {(sending && pending) ?? children ?? say('save')}
      </button>
      {form.hasAsides && (
        <input type="hidden" name={DEFAULT} value={`${rest.name ?? ''}=${rest.value ?? ''}`} />
      )}
    </>
  )
}
