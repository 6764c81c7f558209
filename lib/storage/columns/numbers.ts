import { type Column, type ColumnType, order, OUT_OF_RANGE, Unfit } from './column.ts'

const NOT_A_NUMBER = new Unfit('must be a number')
const NOT_WHOLE = new Unfit('must be a whole number')
const DECIMAL = /^([+-]?)(?=\.?\d)(\d{0,5000})(?:\.(\d{0,5000}))?(?:e([+-]?\d{1,3}))?$/i
const NOT_FINITE = /^(NaN|-?Infinity)$/

export const integer = (bits: number, mode: typeof Number | typeof BigInt = Number): ColumnType => ({
  accept(value) {
    const whole = wholeOf(value)
    if (whole instanceof Unfit) return whole
    // Past 2^53 a number may stand for a neighbour of what was given.
    return BigInt.asIntN(bits, whole) === whole && wholeOf(mode(whole)) === whole ? mode(whole) : OUT_OF_RANGE
  },
  // A record has one address: /albums/01 is not /albums/1.
  isSought: (value) => typeof value !== 'string' || /^(0|-?[1-9]\d*)$/.test(value),
})

export const double: ColumnType<number> = {
  accept(value) {
    if (typeof value === 'number') return value
    const text = textOf(value)
    return text instanceof Unfit ? text : Number(text)
  },
  // PostgreSQL's NaN equals itself, and comes after every number.
  compare: (a, b) => order(a, b) || Number(Number.isNaN(a)) - Number(Number.isNaN(b)),
}

export const real: ColumnType<number> = {
  ...double,
  accept(value, column) {
    const number = double.accept(value, column)
    if (typeof number !== 'number' || number === 0 || !Number.isFinite(number)) return number
    const narrowed = Math.fround(number)
    return narrowed !== 0 && Number.isFinite(narrowed) ? number : OUT_OF_RANGE
  },
  keep(value) {
    const narrowed = Math.fround(value)
    const spellings = Array.from({ length: 9 }, (_, digits) => Number(narrowed.toPrecision(digits + 1)))
    return spellings.find((shortest) => Object.is(Math.fround(shortest), narrowed)) ?? narrowed
  },
}

export const numeric = (mode: (text: string) => unknown): ColumnType<unknown> => ({
  accept(value) {
    if (mode === BigInt) return wholeOf(value)
    const text = textOf(value)
    return text instanceof Unfit ? text : mode(text)
  },
  keep(value, column) {
    const text = rounded(String(value), column)
    return text instanceof Unfit ? text : mode === BigInt ? wholeOf(text) : mode(text)
  },
  compare(a, b, column) {
    const [x, y] = [partsOf(String(a)), partsOf(String(b))]
    if (!x || !y) return double.compare?.(Number(a), Number(b), column) ?? 0
    const places = Math.max(x.places, y.places)
    return order(unitsAt(x, places), unitsAt(y, places))
  },
})

function textOf(value: unknown): string | Unfit {
  const text = ['string', 'number', 'bigint'].includes(typeof value) ? String(value).trim() : ''
  return DECIMAL.test(text) || NOT_FINITE.test(text) ? text : NOT_A_NUMBER
}

function wholeOf(value: unknown): bigint | Unfit {
  const text = textOf(value)
  const parts = typeof text === 'string' && partsOf(text)
  if (!parts) return NOT_A_NUMBER
  const whole = unitsAt(parts, 0)
  return parts.places <= 0 || whole * 10n ** BigInt(parts.places) === parts.units ? whole : NOT_WHOLE
}

function rounded(text: string, { precision, scale = 0 }: Column): string | Unfit {
  const parts = partsOf(text)
  if (!parts) return text === 'NaN' || precision === undefined ? text : OUT_OF_RANGE
  const places = precision === undefined ? parts.places : scale
  const units = unitsAt(parts, places)
  const digits = String(units).replace('-', '')
  if (precision !== undefined && digits.length > precision) return OUT_OF_RANGE
  if (places <= 0) return String(units * 10n ** BigInt(-places))
  const padded = digits.padStart(places + 1, '0')
  return `${units < 0 ? '-' : ''}${padded.slice(0, -places)}.${padded.slice(-places)}`
}

/** A decimal without rounding: 1.50 is 150 units at 2 places. */
interface Parts {
  units: bigint
  places: number
}

function partsOf(text: string): Parts | undefined {
  const [found, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? []
  if (!found) return undefined
  return { units: BigInt(`${sign}${whole}${fraction}`), places: fraction.length - Number(exponent) }
}

/** A half is rounded away from zero. */
function unitsAt({ units, places }: Parts, wanted: number): bigint {
  if (wanted >= places) return units * 10n ** BigInt(wanted - places)
  const step = 10n ** BigInt(places - wanted)
  return (units + (units < 0 ? -step : step) / 2n) / step
}
