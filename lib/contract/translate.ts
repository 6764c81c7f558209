import { reportError } from '../context/report-error.ts'
import { settings } from '../context/settings.ts'
import { notationOf } from './input/notation.ts'

/** Text for people, by its English wording. A function can choose among plural forms. */
export type Translations = Record<string, string | ((values: Placeholders) => string)>
export type Placeholders = Record<string, string | number>

declare module '../context/settings.ts' {
  interface Settings {
    /** By locale, such as `de` or `de-CH`: the messages, labels and buttons of forms. */
    translations?: Record<string, Translations>
    /**
     * The app's own translator, which is asked first. `text` is the English wording, and `values` has a value for
     * each of its `{placeholders}`. Return nothing to fall back to `translations`, and then to English.
     */
    translate?: (
      text: string,
      details: { locale: string | undefined; values: Placeholders },
    ) => string | undefined
  }
}

/** Asks the app's translator, or looks the text up for the locale and then its language. Fills in `{placeholders}`. */
export function translate(locale: string | undefined, text: string, values?: Placeholders): string {
  const own = askTranslator(locale, text, values)
  if (own !== undefined) return own

  const found = lookUp(locale, text) ?? lookUp(locale?.split('-')[0], text) ?? text
  if (typeof found === 'function') return found(values ?? {})
  if (!values) return found

  return found.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const value = values[name] ?? placeholder
    // Years and other short numbers read better without a separator.
    return typeof value === 'number' ? formatNumber(value, locale, Math.abs(value) >= 10_000) : value
  })
}

/** A name in words: `passwordConfirmation` is "Password confirmation", and `artistId` is "Artist". */
export function humanize(name: string): string {
  const words = name
    .replace(/(?<=.)(Id|_id)(s?)$/, '$2')
    .replace(/(\p{Ll})(\p{Lu})/gu, (_, last: string, first: string) => `${last} ${first.toLowerCase()}`)
    .replaceAll('_', ' ')
  return words.charAt(0).toUpperCase() + words.slice(1)
}

function askTranslator(locale: string | undefined, text: string, given?: Placeholders): string | undefined {
  if (!settings.translate || !text) return undefined
  // The browser fills in some, as in "Add {row}". They stand for themselves, since ICU refuses a missing value.
  const open = Array.from(text.matchAll(/\{(\w+)\}/g), ([placeholder, name]) => [name, placeholder])
  try {
    const answer: unknown = settings.translate(text, {
      locale,
      values: { ...Object.fromEntries(open), ...given },
    })
    if (answer instanceof Promise)
      throw new TypeError(
        'The `translate` setting gave a promise. Load the messages beforehand, and return a string.',
      )
    return typeof answer === 'string' && answer ? answer : undefined
  } catch (error) {
    // A fault in a translation must not lose the form that it is for.
    reportError(error)
    return undefined
  }
}

function lookUp(locale: string | undefined, text: string) {
  const table = locale === undefined ? undefined : settings.translations?.[locale]
  return table && Object.hasOwn(table, text) ? table[text] : undefined
}

function formatNumber(value: number, locale: string | undefined, grouped: boolean) {
  const { decimal, group } = notationOf(locale)
  const [whole = '', fraction] = String(value).split('.')
  return (grouped ? whole.replace(/\B(?=(\d{3})+$)/g, group) : whole) + (fraction ? decimal + fraction : '')
}
