import { address, mac } from './addresses.ts'
import { type Column, type ColumnType, INVALID, Unfit } from './column.ts'
import { interval } from './interval.ts'
import { day, dayText, time, timestamp, timestampText } from './moments.ts'
import { double, integer, numeric, real } from './numbers.ts'
import { eachItem, figure, isLine, isRectangular, sparseVector, vector } from './shapes.ts'
import { bits, boolean, char, choice, json, text, uuid } from './texts.ts'

/** By Drizzle's name for each type and mode. */
const TYPES: Record<string, ColumnType> = {
  PgSmallInt: integer(16),
  PgSmallSerial: integer(16),
  PgInteger: integer(32),
  PgSerial: integer(32),
  PgBigInt53: integer(64),
  PgBigSerial53: integer(64),
  PgBigInt64: integer(64, BigInt),
  PgBigSerial64: integer(64, BigInt),
  PgReal: real,
  PgDoublePrecision: double,
  PgNumeric: numeric(String),
  PgNumericNumber: numeric(Number),
  PgNumericBigInt: numeric(BigInt),
  PgBoolean: boolean,
  PgText: text,
  PgVarchar: text,
  PgChar: char,
  PgEnumColumn: choice,
  PgEnumObjectColumn: choice,
  PgUUID: uuid,
  PgJson: json(false),
  PgJsonb: json(true),
  PgTimestamp: timestamp,
  PgTimestampString: timestampText,
  PgDate: day,
  PgDateString: dayText,
  PgTime: time,
  PgInterval: interval,
  PgInet: address(false),
  PgCidr: address(true),
  PgMacaddr: mac(6),
  PgMacaddr8: mac(8),
  PgPointTuple: figure(['x', 'y'], true),
  PgPointObject: figure(['x', 'y'], false),
  PgGeometry: figure(['x', 'y'], true),
  PgGeometryObject: figure(['x', 'y'], false),
  PgLine: figure(['a', 'b', 'c'], true, isLine),
  PgLineABC: figure(['a', 'b', 'c'], false, isLine),
  PgBinaryVector: bits,
  PgVector: vector(3.4028234e38),
  PgHalfVector: vector(65_504),
  PgSparseVector: sparseVector,
}

/** Of a custom type, only the database knows what it holds. */
const CUSTOM: ColumnType = { accept: (value) => value, hasSpellings: true }

export function typeOf(column: Column): ColumnType<unknown> {
  if (column.rules) return column.rules as ColumnType<unknown>
  return column.baseColumn ? arrayOf(column.baseColumn) : (TYPES[column.columnType] ?? CUSTOM)
}

/** The column of an array's innermost items, or the column itself. */
export const itemOf = (column: Column): Column => (column.baseColumn ? itemOf(column.baseColumn) : column)

function arrayOf(base: Column): ColumnType<unknown> {
  const { accept, keep, hasSpellings } = typeOf(base)
  return {
    hasSpellings,
    accept(value, column) {
      const items = eachItem(value, (item) => accept(item, base))
      return items instanceof Unfit || isRectangular(items as unknown[], depthOf(column)) ? items : INVALID
    },
    keep: keep && ((value) => eachItem(value, (item) => keep(item, base))),
  }
}

const depthOf = ({ baseColumn }: Column): number => (baseColumn ? 1 + depthOf(baseColumn) : 0)
