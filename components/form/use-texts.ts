import { useEffect, useRef, useState } from 'react'
import { textsAt } from '../../lib/form/paths.ts'
import { usePlace, useScope } from './context.ts'
import { followField } from './on-demand/follow-field.ts'

/** What a field holds right now. Only the calling component is drawn again when that changes. */
export function useTexts(pattern: string, initial: string[] = []): string[] {
  const { state, element } = useScope()
  const { name, path } = usePlace(pattern)
  const [texts, setTexts] = useState(textsAt(state.values, path) ?? initial)
  const told = useRef(texts)

  useEffect(() => {
    function tell(now: string[]) {
      if (JSON.stringify(told.current) !== JSON.stringify(now)) setTexts((told.current = now))
    }
    if (element.current) return followField(element.current, name, tell)
  }, [element, name])

  return texts
}
