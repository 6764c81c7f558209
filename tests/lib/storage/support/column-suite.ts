import { Contract, contract, isStorageError, Model, operation } from 'cellway'
import { getTableColumns } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { ARRAYS, COLUMNS } from './columns.ts'

export const tableOf = (name, column) => pg.pgTable(name, { id: pg.serial().primaryKey(), value: column })

export const create = (name, table) =>
  `create table "${name}" (id serial primary key, value ${getTableColumns(table).value.getSQLType()})`

/** `open(name, table)` makes the table, and gives its repository and database. */
export function columnSuite(open, all = { ...COLUMNS, ...ARRAYS }) {
  test.each(Object.entries(all))('%s', async (name, cases) => {
    const { column, same, spelled = [], rounded = [], unfit, ordered } = cases
    const { repository, database } = await open(name, tableOf(name, column))
    const rows = []
    for (const value of same) rows.push(await repository.insert({ value }))

    expect(rows.map(({ value }) => value)).toEqual(same)
    expect(await repository.where({ value: [...same, ...unfit] })).toEqual(rows)
    for (const [at, row] of rows.entries()) {
      expect(await repository.where({ value: [row.value] })).toEqual([row])
      if (ordered) expect(await repository.count({ value: { lessThan: row.value } })).toBe(at)
    }

    // In a transaction, which a refusal must leave usable.
    const Save = operation('save')
      .step(Model.find(repository))
      .step(Contract.build(contract({ value: z.any().optional() })))
      .step(Contract.validate())
    await database.transaction(async () => {
      for (const value of unfit) {
        expect(await repository.findBy({ value })).toBeUndefined()
        expect(await repository.deleteWhere({ value: [value] })).toBe(0)
        await repository.count({ value: { lessThan: value } })
        const error = await repository.insert({ value }).catch((error) => error)
        expect([value, isStorageError(error), error.fields]).toEqual([value, true, ['value']])
      }
    })
    for (const value of unfit.slice(-1)) {
      const { context } = await Save.step(Contract.persist({ with: () => ({ value }) }))({
        id: rows[0].id,
        params: {},
      })
      expect(Object.keys(context.errors)).toEqual(['value'])
    }
    expect(await repository.where()).toEqual(rows)

    for (const [given, back] of [...spelled, ...rounded]) {
      const row = await repository.update(rows[0], { value: given })
      expect(row.value).toEqual(back)
      expect(await repository.findBy({ value: given })).toEqual(
        spelled.some(([each]) => each === given) ? row : undefined,
      )
    }
  })
}
