import { useEffect, useState } from 'react'
import { textsAt } from '../../lib/form/paths.ts'
import { usePlace, useScope } from './context.ts'
import { followField } from './on-demand/follow-field.ts'

/** What a field holds right now. Only the calling component is drawn again when that changes. */
export function useTexts(pattern: string, initial: string[] = []): string[] {
  const { state, element } = useScope()
  const { name, path } = usePlace(pattern)
  const [texts, setTexts] = useState(textsAt(state.values, path) ?? initial)

  useEffect(() => {
    const following = new AbortController()
    const tell = (now: string[]) =>
      setTexts((old) => (JSON.stringify(old) === JSON.stringify(now) ? old : now))
    if (element.current) followField(element.current, name, tell, following.signal)
    return () => following.abort()
  }, [element, name])

  return texts
}
