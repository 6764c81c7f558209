import { reportMistake } from '../../context/strict.ts'
import { StorageError } from '../errors.ts'
import type { Row } from '../rows.ts'
import { type Column, columnsOf, Unfit } from './column.ts'
import { typeOf } from './types.ts'

/** A table with its lists of child rows. In memory the table is optional, and without it anything fits. */
export interface Layout {
  table?: object
  children?: Record<string, Layout>
}

export type Path = (string | number)[]

/** Gives a value that is not null as it is to be written, or an `Unfit`. */
type Fit = (column: Column, value: unknown) => unknown

/** A copy of the values, at any depth, as `fit` gives them. It refuses the first that its column cannot hold. */
export function fitted(model: string, layout: Layout, values: Row, fit: Fit, path: Path = []): Row {
  const { table, children = {} } = layout
  const columns = table && columnsOf(table)
  const entries = Object.entries(values).flatMap(([field, value]): [string, unknown][] => {
    const at = [...path, field]
    if (value === undefined) return []
    const list = Object.hasOwn(children, field) && children[field]
    if (list) {
      const rows = value ?? []
      if (!Array.isArray(rows)) throw refusal(at, new Unfit('must be a list'))
      return [[field, rows.map((row: Row, index) => fitted(model, list, row, fit, [...at, index]))]]
    }
    // A child's id only says which stored row it is.
    if (!columns || (field === 'id' && path.length > 0)) return [[field, value]]
    const column = Object.hasOwn(columns, field) && columns[field]
    if (!column) {
      reportMistake(noColumn(model, at, [...Object.keys(columns), ...Object.keys(children)]))
      return []
    }
    const result = value === null ? null : fit(column, value)
    if (result instanceof Unfit) throw refusal(at, result)
    return [[field, result]]
  })
  return Object.fromEntries(entries)
}

/** What the column would give back. */
export function kept(column: Column, value: unknown): unknown {
  const { accept, keep } = typeOf(column)
  const accepted = accept(value, column)
  return keep && !(accepted instanceof Unfit) ? keep(accepted, column) : accepted
}

/** The value that a filter looks for, or undefined for one that the column cannot hold. */
export function sought(column: Column, value: unknown): unknown {
  const { accept, isSought } = typeOf(column)
  if (value == null || isSought?.(value) === false) return undefined
  const accepted = accept(value, column)
  return accepted instanceof Unfit ? undefined : accepted
}

export const refusal = (path: Path, problem: Unfit) =>
  new StorageError('invalid', [String(path[0])], { problem, path })

function noColumn(model: string, path: Path, known: string[]): string {
  const name = path.filter((step) => typeof step === 'string').join('.')
  return (
    `The ${model} has no column "${name}", so that value is not stored. It has: ${known.join(', ')}. ` +
    "Correct the name, or give the contract's field `from`, or `persist: false` if a step of your own saves it."
  )
}
