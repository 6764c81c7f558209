import { object, quoted } from './templates/code.ts'

export interface FieldType {
  /** The function of drizzle-orm/pg-core, its options, and what is called on it. A `many` has no column. */
  column?: [builder: string, options?: string, chain?: string]
  /** What stored rows must fit beside the column's type. */
  rule?: string
  schema: string
  /** The options of `field()`. */
  settings?: string[]
  /** The type in TypeScript and in a finder. */
  value: 'string' | 'number' | 'boolean' | 'date' | 'string[]'
  /** The type in a representer, as source code, where that differs. */
  document?: string
  /** The values of an enum. */
  choices?: string[]
  /** The digits after a decimal's point. */
  scale?: number
  /** The nth sample, as a person would type it. */
  sample(label: string, nth: number): string
}

/** Makes a type of what follows its "=", or says what is wrong with that. */
type Maker = (argument: string | undefined) => FieldType | string

const words = (label: string, nth: number) => `${label} ${nth}`
const MOMENT: FieldType['column'] = ['timestamp', '{ withTimezone: true, precision: 3 }']
const ID = { schema: 'z.int32()', value: 'number', document: "'integer'", sample: () => '1' } as const

export const FIELD_TYPES: Record<string, FieldType | Maker> = {
  string: { column: ['text'], schema: 'z.string().max(255)', value: 'string', sample: words },
  text: { column: ['text'], schema: 'z.string().max(10_000)', value: 'string', sample: words },
  email: {
    column: ['text'],
    schema: String.raw`z.email({ pattern: /^[^\s@,:;<>"]+@([\p{L}\p{M}\d-]+\.)+[\p{L}\p{M}\d-]+$/u }).max(255)`,
    value: 'string',
    sample: (_, nth) => `person${nth}@example.com`,
  },
  url: {
    column: ['text'],
    schema: 'z.httpUrl().max(2000)',
    value: 'string',
    sample: (_, nth) => `https://example.com/${nth}`,
  },
  enum: enumOf,
  tags: {
    column: ['text', undefined, '.array().default([])'],
    rule: 'array',
    schema: 'z.array(z.string().max(60)).max(100)',
    value: 'string[]',
    document: "listOf('string')",
    sample: (_, nth) => `tag${nth}`,
  },
  integer: { ...ID, column: ['integer'], sample: (_, nth) => `${nth}0` },
  number: {
    column: ['doublePrecision'],
    schema: 'z.number()',
    value: 'number',
    sample: (_, nth) => `${nth}.5`,
  },
  decimal: decimalOf,
  boolean: {
    column: ['boolean'],
    schema: 'z.boolean()',
    value: 'boolean',
    sample: (_, nth) => String(nth % 2 === 1),
  },
  date: { column: MOMENT, schema: 'z.date()', value: 'date', sample: (_, nth) => `2025-01-0${nth}` },
  datetime: {
    column: MOMENT,
    schema: 'z.date()',
    settings: ["control: 'datetime-local'", "hint: 'In UTC.'"],
    value: 'date',
    sample: (_, nth) => `2025-01-0${nth}T20:30`,
  },
  time: { column: ['time'], schema: 'z.iso.time()', value: 'string', sample: (_, nth) => `1${nth}:30` },
  image: {
    column: ['jsonb', undefined, '.$type<UploadedImage>()'],
    schema: 'z.file().max(MAX_IMAGE_BYTES).optional()',
    settings: ['hint: IMAGE_HINT'],
    value: 'string',
    sample: words,
  },
  references: () => ({ ...ID, column: ['integer'] }),
  many: () => ({
    ...ID,
    schema: 'z.array(z.int32()).max(500)',
    settings: ["hint: 'Hold Ctrl or ⌘ to choose several.'"],
    document: "listOf('integer')",
  }),
}

/** What other generators call these types. */
export const ALIASES = new Map([
  ['int', 'integer'],
  ['float', 'number'],
  ['bool', 'boolean'],
  ['timestamp', 'datetime'],
  ['reference', 'references'],
  ['belongs_to', 'references'],
])

function enumOf(argument = ''): FieldType | string {
  const choices = argument.split(',')
  if (!choices.every((choice) => /^[\p{L}\d]([\p{L}\p{M}\d _.+-]*[\p{L}\p{M}\d+])?$/u.test(choice)))
    return 'needs values of letters and digits, as in state:enum=draft,published.'
  if (new Set(choices).size < choices.length) return 'has a value twice. Leave one out.'
  return {
    column: ['text', `{ enum: ${quoted(choices)} }`],
    rule: `enum=${choices.map(encodeURIComponent).join()}`,
    schema: `z.enum(${quoted(choices)})`,
    value: 'string',
    choices,
    sample: (_, nth) => choices[(nth - 1) % choices.length] as string,
  }
}

function decimalOf(argument = '12,2'): FieldType | string {
  const [precision = 0, scale = 0] = /^\d+(,\d+)?$/.test(argument) ? argument.split(',').map(Number) : []
  // A JavaScript number holds any 15 digits exactly.
  if (precision <= scale || precision > 15)
    return 'needs up to 15 digits, and fewer than that after the point, as in price:decimal=12,2.'
  const [bound, step] = [`1e${precision - scale}`, scale ? `0.${'1'.padStart(scale, '0')}` : '1']
  const largest = (Number(bound) - Number(step)).toFixed(scale)
  return {
    column: ['numeric', object([`precision: ${precision}`, `scale: ${scale}`, "mode: 'number'"])],
    rule: `digits=${precision - scale},${scale}`,
    schema: `z.number().multipleOf(${step}).min(-${largest}).max(${largest})`,
    value: 'number',
    scale,
    sample: (_, nth) => (scale ? `${nth}.5` : `${nth}`),
  }
}
