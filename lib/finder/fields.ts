import { readIsoDate } from '../support/iso-date.ts'

interface Values {
  string: string
  number: number
  boolean: boolean
  date: Date
  'string[]': string
}

export type FieldType = keyof Values
export type Fields = Record<string, FieldType>
export type Value = Values[FieldType]

/** What a field of this type is compared with. For a list, that is one of its items. */
export type ValueOf<Type extends FieldType> = Values[Type]

/** The least that a row must have for a finder over these fields. */
export type RowOf<Declared extends Fields> = {
  [Name in keyof Declared]?:
    (Declared[Name] extends 'string[]' ? readonly (string | null)[] : Values[Declared[Name]]) | null
}

export const isText = (type: FieldType) => type === 'string' || type === 'string[]'

/** Reads a query parameter as a field's type, or gives undefined when it is not one. */
export function readValue(text: string, type: FieldType): Value | undefined {
  if (type === 'number') return /^[+-]?\d{1,20}(\.\d{1,20})?$/.test(text) ? Number(text) : undefined
  if (type === 'boolean') return BOOLEANS.get(text.toLowerCase())
  if (type === 'date') return readIsoDate(text)
  return text
}

const BOOLEANS = new Map(Object.entries({ true: true, on: true, 1: true, false: false, 0: false }))
