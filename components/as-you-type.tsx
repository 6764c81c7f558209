'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useRef, useTransition, type ComponentProps, type SyntheticEvent } from 'react'

const PAUSE_MS = 200

/** A GET form that follows its controls: a pause in typing shows the results, without a new history entry. */
export function AsYouType({ query, ...props }: ComponentProps<'form'> & { query: string }) {
  const router = useRouter()
  const [isPending, startTransition] = useTransition()
  const form = useRef<HTMLFormElement>(null)
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)

  function stop() {
    clearTimeout(timer.current)
    timer.current = undefined
  }

  function search() {
    stop()
    const entries = [...new FormData(form.current ?? undefined)].filter(([, value]) => value !== '')
    const address = `?${new URLSearchParams(entries as string[][])}`
    startTransition(() => router.replace(address, { scroll: false }))
  }

  function onChange({ target }: SyntheticEvent) {
    stop()
    timer.current = setTimeout(search, target instanceof HTMLSelectElement ? 0 : PAUSE_MS)
  }

  function onSubmit(event: SyntheticEvent) {
    event.preventDefault()
    search()
  }

  // A link or the Back button can change the query too. Then the controls follow it, unless typing has gone on.
  const shown = useRef(query)
  useEffect(() => {
    if (shown.current === query || isPending) return
    shown.current = query
    if (timer.current === undefined && form.current) fillIn(form.current, new URLSearchParams(query))
  }, [query, isPending])

  // A search that is still waiting must not pull the visitor back from a link they have just followed.
  useEffect(() => {
    const onClick = ({ target }: Event) => target instanceof Element && target.closest('a[href]') && stop()
    window.addEventListener('click', onClick)
    return () => {
      window.removeEventListener('click', onClick)
      stop()
    }
  }, [])

  return <form {...props} ref={form} aria-busy={isPending} onChange={onChange} onSubmit={onSubmit} />
}

function fillIn(form: HTMLFormElement, params: URLSearchParams): void {
  for (const control of form.querySelectorAll<HTMLInputElement>('input:not([type=hidden]), select')) {
    const value = params.get(control.name) ?? ''
    // The server trims, and the space between two words must survive that.
    if (control.value.trim() !== value) control.value = value
  }
}
