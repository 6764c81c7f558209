import { singularize } from 'inflection'
import { humanize } from '../contract/translate.ts'
import { ALIASES, FIELD_TYPES, type FieldType } from './field-types.ts'
import { camel, snake } from './names.ts'
import { Refusal } from './refusal.ts'
import { object } from './templates/code.ts'

export interface Field extends FieldType {
  name: string
  /** Its name in the model and the contract: `venueId` for a reference, `bandIds` for a many. */
  key: string
  label: string
  type: string
  /** What followed the type's "=". */
  argument?: string
  optional: boolean
  unique: boolean
}

export const isRelation = ({ type }: Field) => type === 'references' || type === 'many'
export const isImage = ({ type }: Field) => type === 'image'
export const isList = ({ type }: Field) => type === 'many' || type === 'tags'

/** Whether a form refuses it when it is left blank. */
export const isRequired = (field: Field) => !field.optional && !isList(field) && field.value !== 'boolean'

/** Reads words such as `title:string:unique`. */
export function parseFields(given: string[]): Field[] {
  const fields = given.map(parseField)
  const twice = fields.find(
    ({ name }, index) => fields.findIndex((other) => snake(other.name) === snake(name)) < index,
  )
  if (twice) throw new Refusal(`The field "${twice.name}" is given twice. Leave one out.`)
  return fields
}

/** The same for a cell or a contract, which has no table. */
export function parsePlainFields(given: string[]): Field[] {
  const fields = parseFields(given)
  const stored = fields.find((field) => isRelation(field) || isImage(field))
  if (!stored) return fields
  throw new Refusal(`The type "${stored.type}" needs a table. Use it in a scaffold or a concept.`)
}

function parseField(word: string): Field {
  const refuse = (reason: string) => new Refusal(`The field "${word}" ${reason}`)
  const [given = '', ...rest] = word.split(':')
  if (!/^[a-z][a-z\d]{0,39}([-_][a-z\d]+)*$/i.test(given)) {
    throw refuse('has no usable name. Start with a letter, and go on with ASCII letters, digits or "_".')
  }

  const [spelt = 'string', extra] = rest.filter((part) => part !== 'optional' && part !== 'unique')
  const [alias = '', argument] = spelt.split(/=(.*)/s)
  const type = ALIASES.get(alias) ?? alias
  const maker = Object.hasOwn(FIELD_TYPES, type) && FIELD_TYPES[type]
  if (!maker)
    throw refuse(`has the unknown type "${type}". Use one of ${Object.keys(FIELD_TYPES).join(', ')}.`)
  if (typeof maker !== 'function' && argument !== undefined) throw refuse(`takes nothing after "${alias}".`)
  const known = typeof maker === 'function' ? maker(argument) : maker
  if (typeof known === 'string') throw refuse(known)
  if (extra !== undefined) throw refuse(`has the unknown option "${extra}". Use optional or unique.`)
  if (type === 'boolean' && rest.length > 1)
    throw refuse('is a checkbox, which cannot be optional or unique.')

  const name = type === 'references' ? camel(given).replace(/(?<=.)Id$/, '') : camel(given)
  if (name in Object.prototype) throw refuse('has a name that every JavaScript object has. Choose another.')
  const key = type === 'references' ? `${name}Id` : type === 'many' ? `${singularOf(name)}Ids` : name
  const [optional, unique] = [rest.includes('optional'), rest.includes('unique')]
  const field = { ...known, name, key, label: humanize(name), type, argument, optional, unique }
  if (unique && (isRelation(field) || isImage(field) || isList(field) || field.choices))
    throw refuse('cannot be generated as unique. Add that rule to its table.ts.')
  // A list may always be empty.
  return { ...field, optional: optional && !isList(field) }
}

export const singularOf = (name: string) => camel(snake(name).replace(/[^_]+$/, (last) => singularize(last)))

/** The nth sample as source code, as it is stored. */
export function literal(field: Field, nth: number): string {
  const text = field.sample(field.label, nth)
  if (field.value === 'date') return `new Date('${text}${field.type === 'datetime' ? 'Z' : ''}')`
  if (field.type === 'time') return `'${text}:00'`
  const one = field.value.startsWith('string') ? `'${text}'` : text
  return isList(field) ? `[${one}]` : one
}

/** The nth sample of each field that is no file, as an object literal. */
export const sampleOf = (fields: Field[], nth: number) =>
  object(fields.map((field) => !isImage(field) && `${field.key}: ${literal(field, nth)}`))
