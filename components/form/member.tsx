import { useId, type ReactNode } from 'react'
import type { View } from '../../lib/form/view.ts'
import { usePlace } from './context.ts'

/** Hides a union's field while another member is chosen. It is a style, so it needs no JavaScript. */
export function Member({ when, children }: { when: NonNullable<View['when']>; children: ReactNode }) {
  const id = useId()
  const tag = `[name=${quote(usePlace(when.name).name)}]`
  const other = `:checked:not(${when.values.map((value) => `[value=${quote(value)}]`).join()})`
  const self = `[id=${quote(id)}]`
  return (
    <div id={id} className="cw-member">
      <style>{`form:has(${tag}${other},${tag} ${other}) ${self}{display:none}`}</style>
      {children}
    </div>
  )
}

const quote = (text: string) => JSON.stringify(text)
