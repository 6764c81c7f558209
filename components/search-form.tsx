import type { ReactNode } from 'react'
import type { Page } from '../lib/finder/page.ts'

interface Props {
  of: Omit<Page, 'items'>
  /** The filter that the text goes to. */
  name: string
  label: string
  /** Filters to pick from a list, by name. `any` is the choice that turns the filter off. */
  choices?: Record<string, { label: string; any: string; options: readonly string[] }>
  submit?: ReactNode
}

/** A GET form for a finder's filters. It keeps the rest of the query and starts again at page 1. */
export function SearchForm({ of: page, name, label, choices = {}, submit = 'Search' }: Props) {
  const params = new URLSearchParams(page.query)
  const shown = [name, ...Object.keys(choices)]
  const kept = [...params].filter(([key]) => key !== 'page' && !shown.includes(key))

  return (
    <form className="cw-search" role="search" aria-label={label}>
      <input
        type="search"
        name={name}
        defaultValue={params.get(name) ?? ''}
        aria-label={label}
        placeholder={label}
      />
      {Object.entries(choices).map(([key, choice]) => {
        const chosen = params.get(key) ?? ''
        // A value from the address is offered too, or the form would hide a filter that is in effect.
        const options =
          chosen && !choice.options.includes(chosen) ? [chosen, ...choice.options] : choice.options
        return (
          <select key={key} name={key} defaultValue={chosen} aria-label={choice.label}>
            <option value="">{choice.any}</option>
            {options.map((option) => (
              <option key={option}>{option}</option>
            ))}
          </select>
        )
      })}
      {kept.map(([key, value], index) => (
        <input key={index} type="hidden" name={key} value={value} />
      ))}
      <button>{submit}</button>
    </form>
  )
}
