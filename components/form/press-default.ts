import type { MouseEvent } from 'react'
import { ENTER, ROW } from '../../lib/form/protocol.ts'
import { controlsOf } from './dom.ts'

/** Enter presses a form's first button, which must not be one that moves a row. A hidden one passes it on. */
export function pressDefault(event: MouseEvent<HTMLButtonElement>): void {
  const first = controlsOf(event.currentTarget.form).find(
    (each) => each.type === 'submit' && each.name !== ENTER && each.name !== ROW,
  )
  if (!first) return
  event.preventDefault()
  first.click()
}
