/** How a locale writes numbers and dates. */
export interface Notation {
  decimal: string
  group: string
  /** Whether the day comes before the month. Unknown for English without a region, which does both. */
  dayFirst: boolean | undefined
}

const known = new Map<string, Notation>()

export function notationOf(locale = 'en'): Notation {
  let notation = known.get(locale)
  if (!notation) {
    // The locale may come from a request header, so the cache is bounded.
    if (known.size >= 200) known.clear()
    known.set(locale, (notation = describe(locale)))
  }
  return notation
}

/** Rewrites the digits of any script, and full-width signs, in ASCII. */
export function latinize(text: string): string {
  // No number or date is that long, and rewriting a megabyte takes a second.
  if (text.length > 2000 || /^[ -~]*$/.test(text)) return text
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .replace(/\s/g, ' ')
    .replace(/\p{Nd}/gu, digitValue)
    .replaceAll('\u2212', '-')
    .replaceAll('\u2019', "'")
}

/** A tag that `Intl` takes. A malformed or unknown one is read like a missing one. */
export function supportedLocale(locale = 'en'): string {
  try {
    return Intl.NumberFormat.supportedLocalesOf(locale)[0] ?? 'en'
  } catch {
    return 'en'
  }
}

function describe(locale: string): Notation {
  const tag = supportedLocale(locale)
  const number = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).formatToParts(1234567.5)
  const sign = (name: string) => latinize(number.find(({ type }) => type === name)?.value ?? '')
  const date = new Intl.DateTimeFormat(tag).formatToParts(0).map(({ type }) => type)
  return {
    decimal: sign('decimal'),
    group: sign('group'),
    dayFirst: tag === 'en' || date[0] === 'year' ? undefined : date.indexOf('day') < date.indexOf('month'),
  }
}

/** Unicode lays out every script's digits from 0 to 9 in a run, so the distance from its start is the value. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) ?? 0
  let start = code
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--
  return String((code - start) % 10)
}
