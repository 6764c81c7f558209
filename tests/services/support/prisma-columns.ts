import { Decimal } from '@prisma/client/runtime/client'
import * as pg from 'drizzle-orm/pg-core'
import { COLUMNS } from '../../lib/storage/support/columns'

const asIs = (value) => value
const only = (test) => (value) => (test(value) ? value : undefined)
const finite = (value) => (Number.isFinite(value) ? value + 0 : undefined)
const decimal = (text) => (text === 'NaN' ? undefined : new Decimal(text))
const modern = only((date) => date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999)

/** Prisma's type for each of the suite's columns that it has, and its form of a value: none where it cannot hold one. */
const SHARED = {
  smallint: ['Int @db.SmallInt'],
  integer: ['Int'],
  bigint: ['BigInt'],
  real: ['Float @db.Real', finite],
  double: ['Float', finite],
  numeric: ['Decimal @db.Decimal', decimal],
  money: ['Decimal @db.Decimal(5, 2)', decimal],
  boolean: ['Boolean'],
  text: ['String'],
  varchar: ['String @db.VarChar(3)'],
  char: ['String @db.Char(3)'],
  enum: ['mood', (value) => value.replace(/\W/g, '')],
  objectEnum: ['shade'],
  uuid: ['String @db.Uuid'],
  json: ['Json @db.Json', only((value) => !['a\0', '\ud83d'].includes(value))],
  jsonb: ['Json'],
  timestamp: ['DateTime @db.Timestamp', modern],
  timestampZone: ['DateTime @db.Timestamptz(3)', modern],
  timestampSeconds: ['DateTime @db.Timestamp(0)'],
  date: ['DateTime @db.Date', modern],
  inet: ['String @db.Inet'],
  bit: ['String @db.Bit(3)'],
  custom: ['Bytes'],
}

const own = (type, sqlType, cases) => ({
  type,
  column: pg.customType({ dataType: () => sqlType })(),
  ...cases,
})
const clock = { ordered: true, same: [new Date(0), new Date(52_200_500)], unfit: ['25:00', 'abc'] }

const SINGLE = {
  ...Object.fromEntries(
    Object.entries(SHARED).map(([name, [type, held = asIs]]) => [name, adapted(name, type, held)]),
  ),
  time: own('DateTime @db.Time', 'time', { ...clock, spelled: [['09:05', new Date(32_700_000)]] }),
  timeZone: own('DateTime @db.Timetz', 'timetz', clock),
  cash: own('Decimal @db.Money', 'money', {
    ordered: true,
    same: ['-1.5', '999.99'].map(decimal),
    unfit: ['1e30'],
  }),
  xml: own('String @db.Xml', 'xml', { same: ['<a>b</a>', 'c'], unfit: ['<a>'] }),
  bits: own('String @db.VarBit', 'varbit', { same: ['1', '101'], unfit: ['2'] }),
  tagged: own('Json', 'jsonb', {
    same: [
      { $type: 'DateTime', value: 'x' },
      { a: { $type: 'Param', value: 'b' } },
      { set: [1] },
      { toJSON: 1 },
    ],
    unfit: [NaN],
  }),
}

function adapted(name, type, held) {
  const { same, spelled = [], rounded = [], unfit, ...rest } = COLUMNS[name]
  const back = (pairs) => pairs.map(([given, value]) => [given, held(value)])
  return {
    ...rest,
    type,
    same: same.map(held).filter((value) => value !== undefined),
    spelled: back(spelled),
    rounded: back(rounded),
    unfit: [...same.filter((value) => held(value) === undefined), ...unfit],
  }
}

const LISTS = Object.entries(SINGLE).map(([name, { type, column, same, unfit }]) => [
  `${name}List`,
  {
    type: type.replace(/^\w+/, '$&[]'),
    column: column.array(),
    same: [same, []],
    unfit: ['abc', ...[null, ...unfit].map((item) => [same[0], item])],
  },
])

export const PRISMA_COLUMNS = { ...SINGLE, ...Object.fromEntries(LISTS) }

export const COLUMN_MODELS = Object.entries(PRISMA_COLUMNS)
  .map(
    ([name, { type }]) => `model of_${name} {
      id Int @id @default(autoincrement())
      value ${type.includes('[]') ? type : type.replace(/^\w+/, '$&?')}
      @@map("${name}")
    }`,
  )
  .concat('enum mood {\nsad\nsoso @map("so, \\"so\\"")\nglad\n}')
  .join('\n')
