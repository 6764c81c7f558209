import { tableOf } from '../storage/columns/column.ts'
import type { Hop, Reference, TableFacts } from '../storage/relations/schema.ts'
import { keyOf } from './client.ts'
import { columnOf, type PrismaColumn } from './columns.ts'
import { argument, attribute, type Block, type Line, mappedName, namesIn } from './schema-text.ts'

/** A model's `table`. */
export interface PrismaTable {
  name: string
  /** Its `@@schema`. */
  namespace?: string
  columns: Record<string, PrismaColumn>
}

/** The models and views of a schema, and the join table of each implicit many-to-many. */
export function tablesIn(blocks: Block[]): Record<string, TableFacts> {
  const models = blocks
    .filter((block) => /^(model|view)$/.test(block.kind) && !attribute(block, '@@ignore'))
    .map((block) => ({ ...block, lines: block.lines.filter((line) => !attribute(line, '@ignore')) }))
  const tables = Object.fromEntries(models.map((model) => [keyOf(model.name), factsOf(model, blocks)]))

  for (const model of models) {
    const { relations, references } = tables[keyOf(model.name)] as TableFacts
    for (const line of model.lines) {
      const target = models.find(({ name }) => name === line.type)
      const opposite = target?.lines.find(
        (other) => other !== line && other.type === model.name && labelOf(other) === labelOf(line),
      )
      if (!target || !opposite) continue
      const [own, other] = [
        { model, line },
        { model: target, line: opposite },
      ]
      const reference = referenceOf(line)
      if (reference) references.push(reference)
      relations[line.name] =
        line.isList && opposite.isList ? joined(tables, own, other) : [hopOf(line, opposite)]
    }
  }
  return tables
}

function factsOf(model: Block, blocks: Block[]): TableFacts {
  const entries = model.lines.map((line) => [line.name, columnOf(line, blocks)])
  const columns = Object.fromEntries(entries.filter(([, column]) => column))
  const namespace = argument(attribute(model, '@@schema'), 'map', true)?.text
  const [[key = []], unique] = [keysIn(model, 'id'), keysIn(model, 'unique')]
  return {
    table: tableWith({ name: mappedName(model), namespace, columns }),
    key,
    unique,
    indexed: [key, ...unique, ...keysIn(model, 'index')].flatMap(([first]) => first ?? []),
    references: [],
    relations: {},
  }
}

const tableWith = (table: PrismaTable) => ({ ...table, ...tableOf(table.columns) })

/** The fields of each `@unique` and `@@unique`, or the like. A partial index is no key. */
function keysIn({ lines, attributes }: Block, kind: string): string[][] {
  const single = lines.map((line) => ({ term: attribute(line, `@${kind}`), fields: [line.name] }))
  const several = attributes
    .filter(({ text }) => text === `@@${kind}`)
    .map((term) => ({ term, fields: namesIn(argument(term, 'fields', true)) }))
  return [...single, ...several]
    .filter(
      ({ term }) => term && !argument(term, 'where') && (argument(term, 'type')?.text ?? 'BTree') === 'BTree',
    )
    .map(({ fields }) => fields)
}

const labelOf = (line: Line) => argument(attribute(line, '@relation'), 'name', true)?.text

function referenceOf(line: Line): Reference | undefined {
  const given = (name: string) => argument(attribute(line, '@relation'), name)
  if (!given('fields')) return undefined
  const action = given('onDelete')?.text ?? (line.isOptional ? 'SetNull' : 'Restrict')
  return {
    model: keyOf(line.type),
    fields: namesIn(given('fields')),
    to: namesIn(given('references')),
    onDelete: action === 'Cascade' ? 'cascade' : action === 'SetNull' ? 'set null' : 'restrict',
  }
}

function hopOf(line: Line, opposite: Line): Hop {
  const [own, other] = [referenceOf(line), referenceOf(opposite)]
  const [from = [], to = []] = own ? [own.fields, own.to] : [other?.to, other?.fields]
  return { model: keyOf(line.type), from, to, many: line.isList }
}

interface Side {
  model: Block
  line: Line
}

/** Prisma names the table after the relation. Column A is for the side whose model, or else field, sorts first. */
function joined(tables: Record<string, TableFacts>, own: Side, other: Side): Hop[] {
  const isFirst = `${own.model.name} ${own.line.name}` < `${other.model.name} ${other.line.name}`
  const [first, second] = isFirst ? [own, other] : [other, own]
  const name = `_${labelOf(own.line) ?? `${first.model.name}To${second.model.name}`}`
  const [a, b] = [endOf(tables, first, 'A'), endOf(tables, second, 'B')]
  tables[name] = {
    table: tableWith({ name, namespace: a.namespace, columns: { A: a.column, B: b.column } }),
    key: ['A', 'B'],
    unique: [],
    references: [a.reference, b.reference],
    relations: {},
  }
  const [{ reference: near }, { reference: far }] = isFirst ? [a, b] : [b, a]
  return [
    { model: name, from: near.to, to: near.fields, many: true },
    { model: far.model, from: far.fields, to: far.to, many: false },
  ]
}

function endOf(tables: Record<string, TableFacts>, side: Side, name: string) {
  const model = keyOf(side.model.name)
  const { table, key } = tables[model] as TableFacts
  const { columns, namespace } = table as PrismaTable
  const column = { ...(columns[`${key}`] as PrismaColumn), name, hasDefault: false, defaultFn: undefined }
  const reference: Reference = { model, fields: [name], to: key, onDelete: 'cascade' }
  return { column, namespace, reference }
}
