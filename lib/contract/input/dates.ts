import { latinize, type Notation } from './notation.ts'
import { Problem, WrongType } from './problem.ts'

const INSTANT = /^([+-]?\d{4,6})-(\d\d)-(\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?$/
const YEAR_FIRST = /^([+-]?\d{4,6}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)[.日일]?$/
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})\.?$/

const notADate = new WrongType('must be a date such as {example}', { example: '2001-12-31' })

/** Reads ISO 8601, or a date in the locale's order. A time without a zone is UTC. */
export function readDate(typed: string, notation: Notation | undefined): Date | Problem {
  const text = latinize(typed)

  const [, year, month, day, time, zone = 'Z'] = INSTANT.exec(text) ?? YEAR_FIRST.exec(text) ?? []
  if (year) {
    const date = calendarDate(year, month, day)
    if (!date || !time) return date ?? notADate
    const instant = new Date(`${isoDay(date)}T${time}${withMinutes(zone)}`)
    return Number.isNaN(instant.getTime()) ? notADate : instant
  }

  const [, first, second, lastYear] = YEAR_LAST.exec(text) ?? []
  if (!lastYear) return notADate
  const dayFirst = calendarDate(lastYear, second, first)
  const monthFirst = calendarDate(lastYear, first, second)
  if (notation?.dayFirst !== undefined) return (notation.dayFirst ? dayFirst : monthFirst) ?? notADate
  if (dayFirst && monthFirst && dayFirst.getTime() !== monthFirst.getTime()) {
    return new Problem('could mean {one} or {other}', { one: isoDay(dayFirst), other: isoDay(monthFirst) })
  }
  return dayFirst ?? monthFirst ?? notADate
}

/** PostgreSQL writes `+02` for `+02:00`. */
const withMinutes = (zone: string) =>
  zone.replace(/^(.\d\d):?(\d\d)?$/, (_, hours: string, minutes = '00') => `${hours}:${minutes}`)

/** Whether it has the three numbers of a day, be that a real one or not. */
export const isNumericDate = (text: string) => /^\s*\d+[-/.]\d+[-/.]\d/.test(text)

export const isoDay = (date: Date) => date.toISOString().slice(0, -'T00:00:00.000Z'.length)

/** `Date` would turn 30 February into a day in March. */
function calendarDate(year: string, month = '', day = ''): Date | undefined {
  const date = new Date(0)
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day))
  return date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day) ? date : undefined
}
