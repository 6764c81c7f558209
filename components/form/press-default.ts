import type { MouseEvent } from 'react'
import { ROW } from '../../lib/form/protocol.ts'

/** Enter presses a form's first button, which must not be one that moves a row. A hidden one passes it on. */
export function pressDefault(event: MouseEvent<HTMLButtonElement>): void {
  const { currentTarget: self } = event
  const first = [...(self.form?.elements as Iterable<HTMLButtonElement>)].find(
    (each) => each.type === 'submit' && each !== self && each.name !== ROW,
  )
  if (!first) return
  event.preventDefault()
  first.click()
}
