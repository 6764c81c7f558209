import type { ReactNode } from 'react'
import { linkTo } from '../lib/finder/link.ts'
import { AsYouType } from './as-you-type.tsx'

interface Props {
  of: Parameters<typeof linkTo>[0]
  /** The filter that the text goes to. */
  name: string
  label: string
  /** Filters to pick from a list, by name. */
  choices?: Record<string, Choice>
  /** With JavaScript, shows the results as the visitor types. */
  live?: boolean
  submit?: ReactNode
}

interface Choice {
  label: string
  /** The option that turns the filter off, such as "All genres". */
  any: string
  /** As a contract field's `options`, or plain texts. */
  options: readonly (string | { value: string | number; label: string })[]
}

/** A GET form for a finder's filters. It keeps the rest of the query and starts again at page 1. */
export function SearchForm({ of, name, label, choices = {}, live, submit = 'Search' }: Props) {
  const { query } = of
  const params = new URLSearchParams(query)
  const shown = [name, ...Object.keys(choices)]
  const kept = [...new URLSearchParams(linkTo(of, {}))].filter(([key]) => !shown.includes(key))

  const controls = (
    <>
      <input
        type="search"
        name={name}
        defaultValue={params.get(name) ?? ''}
        aria-label={label}
        placeholder={label}
      />
      {Object.entries(choices).map(([key, choice]) => (
        <Select key={key} name={key} chosen={params.get(key) ?? ''} {...choice} />
      ))}
      {kept.map(([key, value], index) => (
        <input key={index} type="hidden" name={key} value={value} />
      ))}
      <button>{submit}</button>
    </>
  )
  const form = { className: 'cw-search', role: 'search', 'aria-label': label, children: controls }
  // The key resets the controls when a link changes the query.
  return live ? <AsYouType query={query} {...form} /> : <form key={query} {...form} />
}

function Select({ name, chosen, label, any, options }: Choice & { name: string; chosen: string }) {
  const offered = options.map((option) =>
    typeof option === 'string' ? { value: option, label: option } : option,
  )
  // A value from the address is offered too, or the form would hide a filter that is in effect.
  if (chosen && !offered.some(({ value }) => String(value) === chosen))
    offered.unshift({ value: chosen, label: chosen })
  return (
    <select name={name} defaultValue={chosen} aria-label={label}>
      <option value="">{any}</option>
      {offered.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  )
}
