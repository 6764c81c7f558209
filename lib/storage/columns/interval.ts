import { type ColumnType, INVALID, OUT_OF_RANGE } from './column.ts'
import { clockOf } from './moments.ts'
import { acceptText } from './texts.ts'

/** PostgreSQL keeps these three apart, since months and days differ in length. */
type Span = [months: number, days: number, micros: number]

const DAY = 86_400e6
const UNITS: [name: RegExp, part: 0 | 1 | 2, size: number][] = [
  [/^y(ears?|rs?)?$/, 0, 12],
  [/^mon(th)?s?$/, 0, 1],
  [/^w(eeks?)?$/, 1, 7],
  [/^d(ays?)?$/, 1, 1],
  [/^h(ours?|rs?)?$/, 2, 3600e6],
  [/^m(in(ute)?s?)?$/, 2, 60e6],
  [/^(s(ec(ond)?s?)?)?$/, 2, 1e6],
  [/^(ms|milliseconds?)$/, 2, 1e3],
]
const TERM = /([+-]?)(?:(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?|(\d+(?:\.\d+)?) ?([a-z]+|$)) */gy

export const interval: ColumnType<string> = {
  accept: acceptText,
  hasSpellings: true,
  keep(text) {
    const span = readSpan(text)
    if (!span) return INVALID
    const [months, days, micros] = span
    if (Math.max(Math.abs(months), Math.abs(days)) >= 2 ** 31 || Math.abs(micros) >= 2 ** 63)
      return OUT_OF_RANGE

    const counts = Object.entries({ year: Math.trunc(months / 12), mon: months % 12, day: days })
    const terms = counts
      .filter(([, count]) => count !== 0)
      .map(([unit, count]) => `${count} ${unit}${count === 1 ? '' : 's'}`)
    if (micros !== 0 || terms.length === 0) terms.push((micros < 0 ? '-' : '') + clockOf(Math.abs(micros)))
    return terms
      .map((term, at) => (terms[at - 1]?.[0] === '-' && term[0] !== '-' ? `+${term}` : term))
      .join(' ')
  },
  compare: (a, b) => lengthOf(a) - lengthOf(b),
}

function lengthOf(text: string): number {
  const [months, days, micros] = readSpan(text) ?? [NaN, 0, 0]
  return (months * 30 + days) * DAY + micros
}

/** Reads "1 day 02:00:00", "90 minutes" and "P1DT2H". */
function readSpan(given: string): Span | undefined {
  const [, date = '', clock = ''] = /^P([^T]*)T?(.*)$/.exec(given) ?? [given, '', given]
  const text = (date.replace('M', 'mon') + clock).trim().toLowerCase()
  const terms = [...text.matchAll(TERM)]
  if (!text || terms.map(([whole]) => whole).join('') !== text) return undefined

  const span: Span = [0, 0, 0]
  for (const [, sign, hours, minutes, seconds = 0, count, name = ''] of terms) {
    const [, part, size] = UNITS.find(([pattern]) => pattern.test(name)) ?? []
    if (part === undefined || !size) return undefined
    const amount = count ?? Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)
    span[part] += Number(`${sign}1`) * Number(amount) * size
  }
  const days = span[1] + (span[0] % 1) * 30
  return [Math.trunc(span[0]), Math.trunc(days), Math.round(span[2] + (days % 1) * DAY)]
}
