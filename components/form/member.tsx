import { useEffect, useId, useState, type ReactNode } from 'react'
import { textsAt } from '../../lib/form/paths.ts'
import type { View } from '../../lib/form/view.ts'
import { usePlace, useScope } from './context.ts'
import { onDemandEffect } from './load.ts'

interface Props {
  when: NonNullable<View['when']>
  children: ReactNode
}

/** Hides a union's field while another member is chosen. Without JavaScript a style follows the choice. */
export function Member({ when, children }: Props) {
  const id = useId()
  const { state, element, nonce } = useScope()
  const { name, path } = usePlace(when.name)
  const [[chosen = ''] = [], setChosen] = useState(textsAt(state.values, path) ?? when.initial)
  useEffect(
    () => onDemandEffect((parts) => parts.followField(element.current as HTMLFormElement, name, setChosen)),
    [element, name],
  )
  return (
    <div id={id} className="cw-member" hidden={!when.values.includes(chosen)}>
      <noscript>
        {typeof window === 'undefined' && <style nonce={nonce}>{styleFor(id, name, when.values)}</style>}
      </noscript>
      {children}
    </div>
  )
}

function styleFor(id: string, name: string, values: string[]): string {
  const tag = `[name=${JSON.stringify(name)}]`
  const ours = values.map((value) => `[value=${JSON.stringify(value)}]`).join()
  const rule = (test: string, display: string) =>
    `form:has(${tag}:checked${test},${tag} :checked${test}) [id=${JSON.stringify(id)}]{display:${display}!important}`
  // Tailwind's rule for `hidden` is important and in this layer, so only one like it can win.
  return `@layer base{${rule(`:is(${ours})`, 'block')}${rule(`:not(${ours})`, 'none')}}`
}
