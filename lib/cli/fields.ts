import { humanize } from '../contract/translate.ts'
import { camel, snake } from './names.ts'
import { Refusal } from './refusal.ts'
import { object } from './templates/code.ts'

interface FieldType {
  /** The function of drizzle-orm/pg-core, and its options. */
  column: [builder: string, options?: string]
  schema: string
  /** The type in TypeScript and in a finder. */
  value: 'string' | 'number' | 'boolean' | 'date'
  /** The type in a representer, where that differs. */
  document?: string
  /** The nth sample, as a person would type it. */
  sample(label: string, nth: number): string
}

const words = (label: string, nth: number) => `${label} ${nth}`

export const FIELD_TYPES: Record<string, FieldType> = {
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
  integer: {
    column: ['integer'],
    schema: 'z.int32()',
    value: 'number',
    document: 'integer',
    sample: (_, nth) => `${nth}0`,
  },
  number: {
    column: ['doublePrecision'],
    schema: 'z.number()',
    value: 'number',
    sample: (_, nth) => `${nth}.5`,
  },
  boolean: {
    column: ['boolean'],
    schema: 'z.boolean()',
    value: 'boolean',
    sample: (_, nth) => String(nth % 2 === 1),
  },
  date: {
    column: ['timestamp', '{ withTimezone: true, precision: 3 }'],
    schema: 'z.date()',
    value: 'date',
    sample: (_, nth) => `2025-01-0${nth}`,
  },
}

export interface Field extends FieldType {
  name: string
  label: string
  type: string
  optional: boolean
  unique: boolean
}

/** Reads words such as `title:string:unique`. */
export function parseFields(given: string[]): Field[] {
  const fields = given.map(parseField)
  const twice = fields.find(
    ({ name }, index) => fields.findIndex((other) => snake(other.name) === snake(name)) < index,
  )
  if (twice) throw new Refusal(`The field "${twice.name}" is given twice. Leave one out.`)
  return fields
}

function parseField(word: string): Field {
  const refuse = (reason: string) => new Refusal(`The field "${word}" ${reason}`)
  const [given = '', ...rest] = word.split(':')
  if (!/^[a-z][a-z\d]{0,39}([-_][a-z\d]+)*$/i.test(given)) {
    throw refuse('has no usable name. Start with a letter, and go on with ASCII letters, digits or "_".')
  }
  const name = camel(given)
  if (name in Object.prototype) throw refuse('has a name that every JavaScript object has. Choose another.')

  const [type = 'string', extra] = rest.filter((part) => part !== 'optional' && part !== 'unique')
  const known = Object.hasOwn(FIELD_TYPES, type) && FIELD_TYPES[type]
  if (!known)
    throw refuse(`has the unknown type "${type}". Use one of ${Object.keys(FIELD_TYPES).join(', ')}.`)
  if (extra !== undefined) throw refuse(`has the unknown option "${extra}". Use optional or unique.`)
  if (type === 'boolean' && rest.length > 1)
    throw refuse('is a checkbox, which cannot be optional or unique.')

  return {
    ...known,
    name,
    label: humanize(name),
    type,
    optional: rest.includes('optional'),
    unique: rest.includes('unique'),
  }
}

/** The nth sample as source code. */
export function literal(field: Field, nth: number): string {
  const text = field.sample(field.label, nth)
  return field.value === 'date' ? `new Date('${text}')` : field.value === 'string' ? `'${text}'` : text
}

/** The nth sample of each field, as an object literal. */
export const sampleOf = (fields: Field[], nth: number, before: (string | undefined)[] = []) =>
  object([...before, ...fields.map((field) => `${field.name}: ${literal(field, nth)}`)])
