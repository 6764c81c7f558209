import type { z } from 'zod'
import { readModel } from '../contract/entry.ts'
import { toInput } from '../contract/input/stored.ts'
import { definitionOf } from '../contract/schema/definition.ts'
import { nodeOf, type Node } from '../contract/schema/node.ts'
import type { ObjectRepresenter } from './builder-types.ts'
import { build } from './representer.ts'
import { toScalar } from './scalars.ts'
import { toProperty, type ObjectShape, type ScalarShape, type Shape } from './shape.ts'
import type { Representer, Same } from './types.ts'

type PropertiesOf<Values> = {
  [Name in keyof Values & string]: {
    type: Representer<Same<NonNullable<Values[Name]>>>
    options: null extends Values[Name] ? { nullable: true } : object
  }
}

/** An optional field that was emptied is stored as null. */
type Stored<Value> = Value extends Date
  ? Value
  : Value extends object
    ? { [Name in keyof Value]: Stored<Value[Name]> | (undefined extends Value[Name] ? null : never) }
    : Value

/**
 * A representer with a contract's fields, except its files. It renders the contract's model and parses what the
 * contract validates. Build on it like any other: `.for<Album>().property('id', 'integer')`.
 */
export function representerFrom<Schema extends z.ZodObject>(
  contract: { schema: Schema },
  name: string,
  { plural = `${name}s` }: { plural?: string } = {},
): ObjectRepresenter<Partial<Stored<z.output<Schema>>>, object, PropertiesOf<z.input<Schema>>> {
  return build({ ...objectOf(nodeOf(contract.schema), name, []), plural }) as never
}

function objectOf(node: Node, name: string, parents: readonly Node[]): ObjectShape {
  if (parents.some(({ core }) => core === node.core)) throw cannotDerive(name, 'contains itself')
  const fields = node.fields().filter((field) => !holdsFile(field))
  const properties = fields.map((field) => {
    const { readOnly, writeOnly, virtual } = field.options
    return toProperty(field.key, shapeOf(field, field.key, [...parents, node]), {
      get: (model) => toInput(field, readModel(field, model)),
      nullable: field.blank === null,
      readOnly,
      writeOnly: writeOnly || virtual,
    })
  })
  // A contract matches the rows of a list by their ids, which it does not declare.
  const needsId = parents.at(-1)?.kind === 'array' && !node.fields().some(({ key }) => key === 'id')
  if (needsId) properties.unshift(toProperty('id', ROW_ID))
  return { kind: 'object', name, plural: `${name}s`, properties, links: [] }
}

function shapeOf(node: Node, name: string, parents: readonly Node[]): Shape {
  switch (node.kind) {
    case 'text':
      return toScalar('string')
    case 'number':
      return toScalar(Number.isInteger(node.step) ? 'integer' : 'number')
    case 'bigint':
      return { ...toScalar('string'), render: String }
    case 'boolean':
    case 'date':
      return toScalar(node.kind)
    case 'choice': {
      const type = typeof node.choices[0]
      const isUniform = node.choices.every((choice) => typeof choice === type)
      return toScalar(
        isUniform && (type === 'string' || type === 'number' || type === 'boolean') ? type : 'json',
      )
    }
    case 'object':
      return objectOf(node, parents.at(-1)?.kind === 'array' ? 'item' : name, parents)
    case 'array':
      return { kind: 'list', item: shapeOf(node.item(), name, [...parents, node]) }
    case 'union':
      return unionOf(node, name, parents)
    default:
      throw cannotDerive(name, 'has no fixed fields')
  }
}

function unionOf(node: Node, name: string, parents: readonly Node[]): Shape {
  const { discriminator } = definitionOf(node.core)
  const members = node.variants().filter(({ core }) => definitionOf(core).type !== 'null')
  if (discriminator === undefined) {
    const shapes = members.map((member) => shapeOf(member, name, parents))
    if (shapes.length === 1) return shapes[0] as Shape
    if (shapes.every(({ kind }) => kind === 'scalar')) return toScalar('json')
    throw cannotDerive(name, 'is a union without a discriminator')
  }
  const variants = members.flatMap((member) => {
    const tags = member.fields().find(({ key }) => key === discriminator)?.choices ?? []
    return tags.map(String).map((tag) => [tag, objectOf(member, tag, parents)] as const)
  })
  const tag = members[0]?.fields().find(({ key }) => key === discriminator)
  const choose = (model: unknown) => tag && readModel(tag, model)
  return { kind: 'choice', key: discriminator, variants: new Map(variants), choose }
}

const ROW_ID: ScalarShape = {
  kind: 'scalar',
  name: 'string',
  render: undefined,
  parse: (id) => (Number.isSafeInteger(id) ? id : toScalar('string').parse(id)),
}

const holdsFile = (node: Node): boolean =>
  node.kind === 'array' ? holdsFile(node.item()) : node.kind === 'file'

const cannotDerive = (name: string, cause: string) =>
  new Error(
    `No property can be derived for "${name}": it ${cause}. Omit it from the contract and declare it by hand.`,
  )
