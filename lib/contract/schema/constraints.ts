import { definitionOf, type Schema } from './definition.ts'

/** A schema's checks, as far as HTML can state them. Bounds are inclusive. */
export interface Constraints {
  /** Of a number, a date's time, or the length of a text, a list or a file. */
  min?: number
  max?: number
  step?: number
  /** Zod's name for a kind of text, such as `email`. */
  format?: string
  patterns?: RegExp[]
  /** How a `z.iso.datetime()` or a `z.iso.time()` is written. */
  time?: Pick<Check, 'pattern' | 'precision' | 'local'>
  mime?: string[]
  /** The bounds and a step of 1 are all that the schema checks. */
  onlyBounds: boolean
}

interface Check {
  check?: string
  value?: number | bigint | Date
  inclusive?: boolean
  minimum?: number
  maximum?: number
  length?: number
  format?: string
  pattern?: RegExp
  /** Digits after the seconds; -1 for no seconds. */
  precision?: number | null
  local?: boolean
  mime?: string[]
  size?: number
  /** What `.trim()`, `.toLowerCase()` and the like do. */
  tx?: (text: string) => unknown
}

export function constraintsOf(schema: Schema): Constraints {
  // `z.int()` and `z.email()` are a schema and its first check at once.
  const own = [schema, ...(definitionOf(schema).checks ?? [])]
  const checks = own.map((check) => check._zod.def as Check)
  const named = (...names: string[]) => checks.filter(({ check = '' }) => names.includes(check))

  const whole = definitionOf(schema).type === 'bigint' || named('number_format').some(isInteger)
  const isText = definitionOf(schema).type === 'string'
  const [multiple] = named('multiple_of')
  const step = multiple ? Number(multiple.value) : whole ? 1 : undefined
  const formats = named('string_format')
  const ranges = named('number_format').map(({ format = '' }) => RANGES[format] ?? [])
  const lows = [
    ...ranges.flatMap((range) => range.slice(0, 1)),
    ...named('greater_than').map((check) => inside(check, step, 1)),
    ...named('min_length', 'min_size', 'length_equals', 'size_equals').map(
      (check) => check.minimum ?? check.length ?? check.size ?? 0,
    ),
  ]
  const highs = [
    ...ranges.flatMap((range) => range.slice(1)),
    ...named('less_than').map((check) => inside(check, step, -1)),
    ...named('max_length', 'max_size', 'length_equals', 'size_equals').map(
      (check) => check.maximum ?? check.length ?? check.size ?? 0,
    ),
  ]

  return {
    min: lows.length > 0 ? Math.max(...lows) : undefined,
    max: highs.length > 0 ? Math.min(...highs) : undefined,
    step,
    format: formats[0]?.format,
    time: formats.slice(0, 1).find(({ format }) => format === 'datetime' || format === 'time'),
    patterns: asTyped(isText ? checks : []).flatMap(
      ({ check, pattern }) => (check === 'string_format' && pattern) || [],
    ),
    mime: named('mime_type')[0]?.mime,
    onlyBounds: checks.every(
      ({ check, format }) => check === undefined || BOUNDS.includes(check) || format === 'safeint',
    ),
  }
}

const BOUNDS = ['greater_than', 'less_than', 'min_length', 'max_length']

/** The checks before the first that rewrites the text. A later pattern is not about what was typed. */
function asTyped(checks: Check[]): Check[] {
  const rewriting = checks.findIndex(({ check, tx }) => check === 'overwrite' && tx?.('A a') !== 'A a')
  return rewriting < 0 ? checks : checks.slice(0, rewriting)
}

const RANGES: Record<string, number[]> = { int32: [-(2 ** 31), 2 ** 31 - 1], uint32: [0, 2 ** 32 - 1] }

const isInteger = ({ format = '' }: Check) => format.includes('int')

/** The nearest allowed value to a bound. HTML has no exclusive bounds, and counts its steps from `min`. */
function inside({ value, inclusive }: Check, step: number | undefined, direction: 1 | -1): number {
  const bound = Number(value)
  if (step === undefined) {
    const least = value instanceof Date ? 1 : Math.max(Math.abs(bound) * Number.EPSILON, Number.MIN_VALUE)
    return inclusive ? bound : bound + direction * least
  }
  const steps = tidy((direction * bound) / step)
  return tidy(direction * (inclusive ? Math.ceil(steps) : Math.floor(steps) + 1) * step) + 0
}

const tidy = (value: number) => (Number.isInteger(value) ? value : Number(value.toPrecision(15)))
