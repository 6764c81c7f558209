import { isDate } from '../../support/is-date.ts'
import { readIsoDate } from '../../support/iso-date.ts'
import { type Column, type ColumnType, INVALID, order, OUT_OF_RANGE, Unfit } from './column.ts'
import { acceptText } from './texts.ts'

const DAY_MS = 86_400_000
/** The ends of `Date`, which stand for PostgreSQL's `infinity` and `-infinity`. */
const END = 8.64e15
const EARLIEST = Date.UTC(-4713, 10, 24)
const NOT_A_DATE = new Unfit('must be a date')

const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>[0-5]\d)(?::(?<second>[0-5]\d)(?<fraction>\.\d+)?)?`
const ZONE = String.raw`(?: ?(?<zone>Z|UTC|[+-](?:0\d|1[0-5])(?::?[0-5]\d){0,2}))?`
const TIME = new RegExp(`^${CLOCK}${ZONE}$`, 'i')
const MOMENT = new RegExp(
  String.raw`^(?<year>\d{4,7})-(?<month>\d\d?)-(?<day>\d\d?)(?:[T ]${CLOCK})?${ZONE}(?<era> BC)?$`,
  'i',
)

type Parts = Partial<Record<string, string>>

/** Reads PostgreSQL's text, in which `new Date` would take the year 0024 for a month, or for 2024. */
export function readMoment(text: string): Date | undefined {
  if (/^-?infinity$/i.test(text)) return new Date(text.startsWith('-') ? -END : END)
  const parts: Parts | undefined = MOMENT.exec(text)?.groups
  if (!parts || Number(parts.year) === 0 || microsOf(parts) > DAY_MS * 1000) return undefined
  const [year, month, day] = [Number(parts.year), Number(parts.month) - 1, Number(parts.day)]
  const midnight = new Date(0).setUTCFullYear(parts.era ? 1 - year : year, month, day)
  if (Number.isNaN(midnight)) return new Date(END)
  if (new Date(midnight).getUTCMonth() !== month) return undefined
  return new Date(Math.min(midnight + Math.floor(microsOf(parts) / 1000) - offsetOf(parts.zone), END))
}

/** As `toISOString`, but PostgreSQL has its own way with years before 1 and after 9999. */
export function writeMoment(date: Date): string {
  if (!(date.getTime() < END)) return 'infinity'
  if (date.getTime() < EARLIEST) return '-infinity'
  const year = date.getUTCFullYear()
  const digits = String(year < 1 ? 1 - year : year).padStart(4, '0')
  return `${digits}${date.toISOString().slice(-20)}${year < 1 ? ' BC' : ''}`
}

export const timestamp: ColumnType<Date> = {
  accept(value) {
    const date = typeof value === 'string' ? readIsoDate(value) : value
    if (!isDate(date) || Number.isNaN(date.getTime())) return NOT_A_DATE
    return date.getTime() < EARLIEST && date.getTime() !== -END ? OUT_OF_RANGE : date
  },
  keep(date, { precision = 3 }) {
    const step = 10 ** Math.max(3 - precision, 0)
    // PostgreSQL counts from 2000, and rounds a half away from there.
    const sign = date.getUTCFullYear() < 2000 ? -1 : 1
    return new Date(sign * Math.round((sign * date.getTime()) / step) * step)
  },
}

export const day: ColumnType<Date> = {
  accept: timestamp.accept,
  keep: (date) => new Date(Math.floor(date.getTime() / DAY_MS) * DAY_MS),
}

const spelled = {
  accept: acceptText,
  hasSpellings: true,
  // PostgreSQL would read "today" and "now".
  isSought: (value: unknown) => isDate(value) || (typeof value === 'string' && /\d|^-?infinity$/.test(value)),
} as const

export const timestampText: ColumnType<string> = {
  ...spelled,
  keep(text, column) {
    const parts: Parts = MOMENT.exec(text)?.groups ?? {}
    const read = readMoment(text)?.getTime()
    if (read === undefined) return NOT_A_DATE
    if (Math.abs(read) === END) return text.toLowerCase()
    const micros = microsOf(parts, column)
    const midnight =
      read - Math.floor(microsOf(parts) / 1000) + (column.withTimezone ? 0 : offsetOf(parts.zone))
    const [date, clock, era] = writeMoment(new Date(midnight + Math.floor(micros / 1000))).split(/T|\.\d+Z/)
    return `${date} ${clock}${fractionOf(micros)}${column.withTimezone ? '+00' : ''}${era}`
  },
  compare: (a, b) => order(readMoment(a), readMoment(b)) || order(a, b),
}

export const dayText: ColumnType<string> = {
  ...spelled,
  keep(text) {
    const date = readMoment(text) && readMoment(text.replace(/(?<=\d)[T ]\d\S*/i, ''))
    return date ? writeMoment(date).replace(/T\S+/, '') : NOT_A_DATE
  },
  compare: timestampText.compare,
}

export const time: ColumnType<string> = {
  ...spelled,
  keep(text, column) {
    const parts: Parts | undefined = TIME.exec(text)?.groups
    if (!parts || microsOf(parts) > DAY_MS * 1000) return INVALID
    const offset = offsetOf(parts.zone)
    const zone = `${offset < 0 ? '-' : '+'}${clockOf(Math.abs(offset) * 1000).replace(/(:00)+$/, '')}`
    return clockOf(microsOf(parts, column)) + (column.withTimezone ? zone : '')
  },
}

/** Microseconds as PostgreSQL writes them: "14:30:00.5". */
export function clockOf(micros: number): string {
  const parts = [micros / 3600e6, (micros / 60e6) % 60, (micros / 1e6) % 60]
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':') + fractionOf(micros)
}

const fractionOf = (micros: number) => `.${String(micros % 1e6).padStart(6, '0')}`.replace(/\.?0+$/, '')

function microsOf(
  { hour, minute, second, fraction }: Parts,
  { precision = 6 }: Partial<Column> = {},
): number {
  const seconds = Number(hour ?? 0) * 3600 + Number(minute ?? 0) * 60 + Number(second ?? 0)
  const step = 10 ** (6 - precision)
  return seconds * 1e6 + Math.round(Math.round(Number(fraction ?? 0) * 1e6) / step) * step
}

function offsetOf(zone = ''): number {
  const [hours = 0, minutes = 0, seconds = 0] = zone.match(/\d\d/g)?.map(Number) ?? []
  return (zone.startsWith('-') ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds)
}
