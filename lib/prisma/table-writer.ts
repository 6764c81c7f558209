import { stampsOf } from '../storage/memory-rows.ts'
import type { ModelSchema } from '../storage/relations/schema.ts'
import type { Row } from '../storage/rows.ts'
import { join, type Sql, sql } from '../storage/sql/sql.ts'
import { batchSizeFor } from '../storage/writing/save-children.ts'
import { spareValues } from '../storage/writing/spare-values.ts'
import type { Change, ListWriters, TableWriter } from '../storage/writing/table.ts'
import { isUnwatched } from '../storage/writing/untangle.ts'
import { askOn, clientOf } from './database.ts'
import { columnIn, type Driver, fieldAt, quoted, subjectOf, tableIn } from './driver.ts'
import { OWN, statementsOf } from './statements.ts'
import { fieldsAtFault, locate } from './violations.ts'

export function tableWriter(driver: Driver, model: ModelSchema): TableWriter {
  const { name, columns } = tableIn(model)
  const statements = statementsOf(driver, model)
  const own = (field: string) => fieldAt(model, OWN, field)
  const set = async (ids: unknown[], values: Row) =>
    driver.execute(statements.update({ id: ids }, { ...stampsOf(model), ...values }))

  return {
    name,
    batchSize: batchSizeFor(columns),
    async selectLists({ parentKey, position = 'id' }, parentIds) {
      // With the fields that the client omits, to see which have changed.
      const selection = Object.entries(columns).map(([field, column]) => [
        field,
        { column, sql: subjectOf(column, own(field)).sql },
      ])
      const rows = await driver.run({
        selection: Object.fromEntries(selection),
        from: statements.table,
        where: statements.match({ [parentKey]: parentIds }),
        orderBy: [own(position), own('id')],
      })
      const byParent = new Map(parentIds.map((id) => [String(id), [] as Row[]]))
      for (const row of rows) byParent.get(String(row[parentKey]))?.push(row)
      return parentIds.map((id) => byParent.get(String(id)) ?? [])
    },
    insert: async (rows) => (await statements.insert(rows)).map(({ id }) => id),
    update: (id, values) => set([id], values),
    delete: (ids) => statements.delete({ id: ids }),
    shift: (ids, field, step) => set(ids, { [field]: sql`${own(field)} + ${step}::int` }),
    parkings: (stored, field) =>
      sparesOf(driver, model, field, stored[field]).map(
        (spare) => () => set([stored.id], { [field]: spare }),
      ),
    canLeave: () =>
      isUnwatched(
        askOn(clientOf(driver.database)),
        driver.namespaceOf(model),
        name,
        Object.keys(columns).length,
      ),
    rewrite: (changes) => driver.execute(rewriting(driver, model, changes)),
    locate: (said) => locate(driver, model, said),
    fieldsAtFault: (said, values) => fieldsAtFault(driver, model, said, values),
  }
}

export function listWriters(driver: Driver, lists: ModelSchema['children']): ListWriters {
  const entries = Object.entries(lists).map(([field, { model, parentKey, position, children }]) => [
    field,
    { parentKey, position, table: tableWriter(driver, model), children: listWriters(driver, children) },
  ])
  return Object.fromEntries(entries)
}

function sparesOf(driver: Driver, model: ModelSchema, field: string, current: unknown): unknown[] {
  const column = columnIn(model, field)
  const hop = Object.values(model.relations)
    .map(([first]) => first)
    .find((each) => each && !each.many && `${each.from}` === field)
  const target = hop && {
    name: fieldAt(hop.model, 'other', `${hop.to}`),
    table: driver.table(hop.model, 'other'),
  }
  const own = { name: fieldAt(model, OWN, field), table: driver.table(model, OWN) }
  return spareValues({ column, type: column.type, sql, own, target }, current)
}

function rewriting(driver: Driver, model: ModelSchema, changes: Change[]): Sql {
  const { table, match, valueOf } = statementsOf(driver, model)
  const fields = Object.keys(model.columns)
  const rows = changes.map(({ stored, values }) => {
    const given = { ...stampsOf(model), ...values }
    const kept = (field: string) =>
      sql`(select ${fieldAt(model, OWN, field)} from gone as ${quoted(OWN)} where ${match({ id: [stored.id] })})`
    const row = fields.map((field) =>
      given[field] === undefined ? kept(field) : valueOf(field, given[field]),
    )
    return sql`(${join(row, ', ')})`
  })
  const names = fields.map((field) => quoted(columnIn(model, field).name))
  const ids = changes.map(({ stored }) => stored.id)
  return sql`with gone as (delete from ${table} where ${match({ id: ids })} returning *)
    insert into ${driver.nameOf(model)} (${join(names, ', ')}) overriding system value values ${join(rows, ', ')}`
}
