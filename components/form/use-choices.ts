import { useEffect, useRef, useState } from 'react'
import { textsAt } from '../../lib/form/paths.ts'
import { CHOICES, SEARCH } from '../../lib/form/more-protocol.ts'
import { LIVE } from '../../lib/form/protocol.ts'
import type { FieldView, Option } from '../../lib/form/view.ts'
import { usePlace, useScope } from './context.ts'
import { collect } from './dom.ts'
import { useTexts } from './use-texts.ts'

const TYPING_PAUSE_MS = 200

interface Loaded {
  parent: string
  text: string
  /** The values that the server was told are chosen. */
  chosen: string[]
  options: Option[]
  failed?: boolean
}

/** The choices of a field that is searched, or that depends on another. The form's own action gives them. */
export function useChoices(
  of: FieldView,
  values: string[],
  setValues: (values: string[]) => void,
  wasJustSet: boolean,
) {
  const { action, element, state } = useScope()
  const { name, path } = usePlace(of.name)
  const { source } = of
  const held = useTexts(source?.parent?.name ?? of.name)[0] ?? ''
  const parent = source?.parent ? held : ''
  const [text, search] = useState('')

  const [loaded, setLoaded] = useState<Loaded>(() => {
    const all = source?.parent?.options
    const first = all ? (Object.hasOwn(all, parent) ? all[parent] : undefined) : of.options
    const posted = textsAt(state.answer?.choices ?? {}, path)
    // Input that was put aside may hold a parent whose choices have yet to be asked for.
    return {
      parent: first || posted ? parent : '',
      text,
      chosen: posted ? values : [],
      options: keeping(posted ?? first ?? [], first, values),
    }
  })

  // A choice does not outlive its parent's, unless the two were set together.
  const [seen, setSeen] = useState(parent)
  if (seen !== parent) {
    setSeen(parent)
    if (!wasJustSet && values.some(Boolean)) setValues([])
  }

  const options = loaded.parent === parent ? loaded.options : []
  const isKnown = (value: string) =>
    !value || loaded.chosen.includes(value) || options.some((each) => each.value === value)
  const isCurrent = loaded.parent === parent && loaded.text === text && values.every(isKnown)
  const loading = Boolean(source) && !isCurrent && !(source?.parent && !parent)

  const latest = useRef({ action, name, values })
  useEffect(() => void (latest.current = { action, name, values }))
  useEffect(() => {
    if (!loading) return
    let isWanted = true
    const timer = setTimeout(load, text ? TYPING_PAUSE_MS : 0)
    async function load() {
      const { action, name, values: chosen } = latest.current
      const data = collect(element.current as HTMLFormElement, 'check')
      data.set(LIVE, 'choices')
      data.set(CHOICES, name)
      data.set(SEARCH + name, text)
      const answer = await action(null, data).catch(() => undefined)
      if (!isWanted) return
      const found = textsAt(answer?.choices ?? {}, name)
      const now = latest.current.values
      setLoaded((old) => {
        const before = old.parent === parent ? old.options : []
        return { parent, text, chosen, options: keeping(found ?? before, before, now), failed: !found }
      })
    }
    return () => {
      isWanted = false
      clearTimeout(timer)
    }
  }, [element, loaded, loading, parent, text])

  return {
    options: source && options,
    /** Asks the server for the choices that fit this text, once typing pauses. */
    search: (text: string) => search(text),
    loading,
    /** The last request for choices got none. */
    failed: Boolean(loaded.failed) && !loading,
  }
}

/** What is chosen stays in the list, whatever else is found. */
const keeping = (found: Option[], before: Option[] = [], values: string[]) => [
  ...before.filter(({ value }) => values.includes(value) && !found.some((each) => each.value === value)),
  ...found,
]
