import type { ReactNode } from 'react'
import { supportedLocale } from '../../lib/contract/input/notation.ts'
import { humanize, translate } from '../../lib/contract/translate.ts'

type Name<Model> = keyof Model & string

/** A field's name, the same with its label or its drawing replaced, or a value of your own. */
export type ShownField<Model> =
  | Name<Model>
  | { name: Name<Model>; label?: string; show?: (model: Model) => ReactNode }
  | { name?: undefined; label: string; show: (model: Model) => ReactNode }

/** Fills in what each field leaves to the defaults. */
export function resolveFields<Model>(fields: readonly ShownField<Model>[], locale = 'en') {
  const format = formatter(locale)
  return fields.map((field) => {
    const { name, label, show } =
      typeof field === 'string' ? { name: field, label: undefined, show: undefined } : field
    return {
      name,
      label: translate(locale, label ?? humanize(name ?? '')),
      show: show ?? ((model: Model) => format(model[name as Name<Model>], name)),
    }
  })
}

function formatter(locale: string) {
  const tag = supportedLocale(locale)
  // Years and other short numbers read better without a separator.
  const numbers = new Intl.NumberFormat(tag, { useGrouping: 'min2', maximumFractionDigits: 20 })
  // UTC, as contracts read dates, so that a day never shifts with the server's zone.
  const days = new Intl.DateTimeFormat(tag, { dateStyle: 'medium', timeZone: 'UTC' })
  const moments = new Intl.DateTimeFormat(tag, { dateStyle: 'medium', timeStyle: 'long', timeZone: 'UTC' })

  return function format(value: unknown, name?: string): ReactNode {
    if (value == null || value === '' || (Array.isArray(value) && value.length === 0)) return '–'
    if (typeof value === 'string') return value
    if (typeof value === 'boolean') return translate(locale, value ? 'Yes' : 'No')
    if (typeof value === 'number' || typeof value === 'bigint') return numbers.format(value)
    if (Array.isArray(value)) return value.flatMap((item, index) => [index > 0 && ', ', format(item, name)])
    if (value instanceof Date) {
      const iso = value.toISOString()
      const isDay = iso.endsWith('T00:00:00.000Z')
      return (
        <time key={iso} dateTime={isDay ? iso.slice(0, 10) : iso}>
          {(isDay ? days : moments).format(value)}
        </time>
      )
    }
    throw new Error(`The field "${name}" holds an object. Say how to draw it: { name: '${name}', show }.`)
  }
}
