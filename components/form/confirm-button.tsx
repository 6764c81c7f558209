'use client'

import { useId, type ReactNode } from 'react'
import type { FormAction } from '../../lib/form/protocol.ts'
import { Form } from './form.tsx'
import { Submit } from './submit.tsx'

interface Props {
  action: FormAction
  question: ReactNode
  /** The button that goes ahead. */
  confirm: ReactNode
  cancel?: ReactNode
  className?: string
  children: ReactNode
}

/**
 * A button that asks before it runs its action. The question is a popover, so it needs no JavaScript.
 *
 * @example
 * <ConfirmButton action={action} question="Delete this album?" confirm="Delete album">Delete</ConfirmButton>
 */
export function ConfirmButton({ action, question, confirm, cancel = 'Cancel', className, children }: Props) {
  const id = useId()
  return (
    <Form action={action} className="cw-confirm">
      <button type="button" popoverTarget={id} className={className}>
        {children}
      </button>
      <div id={id} popover="auto" role="alertdialog" aria-labelledby={`${id}-question`}>
        <p id={`${id}-question`}>{question}</p>
        <button type="button" popoverTarget={id} popoverTargetAction="hide">
          {cancel}
        </button>
        {/* Closing it uncovers the form's message, should the action be refused. */}
        <Submit onClick={() => document.getElementById(id)?.hidePopover?.()}>{confirm}</Submit>
      </div>
    </Form>
  )
}
