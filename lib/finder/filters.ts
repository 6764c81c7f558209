import { isText, readValue, type Fields, type FieldType } from './fields.ts'
import type { FinderClause, Search } from './source.ts'
import { SEARCHES, toClause, typeOfField, type Operator, type Where } from './where.ts'

/**
 * How one parameter narrows the list: an operator with its field, as in `{ contains: 'title' }`, or a function
 * from the parameter's text to conditions. With several fields, one has to pass.
 */
export type Filter<Declared extends Fields> =
  | { [Name in Operator]: Record<Name, OneOrMore<FieldFor<Name, Declared>>> }[Operator]
  | ((text: string) => Where<Declared> | false | undefined)

type OneOrMore<Item> = Item | readonly Item[]
type FieldFor<Name extends Operator, Declared extends Fields> = {
  [Field in keyof Declared]: Name extends Search
    ? Declared[Field] extends 'string' | 'string[]'
      ? Field
      : never
    : Field
}[keyof Declared]

const MAX_CHOICES = 500

/** Prepares a filter. What it returns gives undefined for a parameter that is malformed. */
export function compileFilter(filter: Filter<Fields>, fields: Fields) {
  if (typeof filter === 'function') {
    return ([text = '']: string[]): FinderClause | undefined => {
      const where = filter(text)
      return where ? toClause(where, fields) : undefined
    }
  }

  const tests = Object.entries<OneOrMore<string>>(filter).flatMap(([operator, names]) =>
    [names].flat().map((field) => {
      const type = typeOfField(field, fields)
      if (SEARCHES.includes(operator) && !isText(type)) {
        throw new Error(`The filter "${operator}" needs text, but "${field}" is a ${type}. Use "equals".`)
      }
      return { operator, field, type }
    }),
  )
  return (texts: string[]): FinderClause | undefined => {
    const any = tests.flatMap(({ operator, field, type }) => {
      const value = operator === 'oneOf' ? readChoices(texts, type) : readValue(texts[0] ?? '', type)
      return value === undefined ? [] : toClause({ [field]: { [operator]: value } }, fields)
    })
    return any.length > 0 ? { any } : undefined
  }
}

function readChoices(texts: string[], type: FieldType) {
  // A comma can be part of a text, so texts are given by repeating the parameter.
  const choices = isText(type) ? texts : texts.flatMap((text) => text.split(',').map((each) => each.trim()))
  const values = choices.map((text) => readValue(text, type)).filter((value) => value !== undefined)
  return values.length > 0 ? values.slice(0, MAX_CHOICES) : undefined
}
