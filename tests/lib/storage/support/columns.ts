import * as pg from 'drizzle-orm/pg-core'

const date = (text) => new Date(text)
const mood = pg.pgEnum('mood', ['sad', 'so, "so"', 'glad'])
const shade = pg.pgEnum('shade', { Dark: 'dark', Light: 'light' })
const bytea = pg.customType({ dataType: () => 'bytea', fromDriver: (bytes) => new Uint8Array(bytes) })
const UUID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'
const JSON_VALUES = [
  '10.5',
  'true',
  'null',
  '"a"',
  '{"a":1}',
  '',
  10.5,
  false,
  [1, '2', null],
  { b: { c: ['é'] }, a: 1 },
]
const DAYS = ['0024-03-01', '0099-12-31', '0000-02-29', '-000043-03-15', '1883-01-01', '+012024-03-01'].map(
  date,
)
const ENDS = [date(-8.64e15), date(8.64e15)]

export const ENUMS = `create type mood as enum ('sad', 'so, "so"', 'glad'); create type shade as enum ('dark', 'light')`

/**
 * Every type and mode of Drizzle's that needs no extension: values that come back as they are, in ascending order
 * where `ordered`; pairs of another spelling and what comes back for it; and values that the column cannot hold.
 */
export const COLUMNS = {
  smallint: {
    column: pg.smallint(),
    ordered: true,
    same: [-32768, 0, 32767],
    unfit: [32768, 1.5, 'abc', '', NaN, true, {}],
  },
  integer: {
    column: pg.integer(),
    ordered: true,
    same: [-(2 ** 31), 2 ** 31 - 1],
    spelled: [
      ['7', 7],
      [8n, 8],
    ],
    unfit: [2 ** 31, 1e21, Infinity, date(0)],
  },
  bigintNumber: {
    column: pg.bigint({ mode: 'number' }),
    same: [Number.MAX_SAFE_INTEGER, -1],
    unfit: [1e19, 0.5, '9007199254740993'],
  },
  bigint: {
    column: pg.bigint({ mode: 'bigint' }),
    ordered: true,
    same: [-(2n ** 63n), 2n ** 63n - 2n, 2n ** 63n - 1n],
    spelled: [
      [7, 7n],
      ['8', 8n],
    ],
    unfit: [2n ** 63n, 'abc'],
  },
  smallserial: { column: pg.smallserial(), same: [32767], unfit: [32768] },
  serial: { column: pg.serial(), same: [2 ** 31 - 1], unfit: [2 ** 31] },
  bigserialNumber: { column: pg.bigserial({ mode: 'number' }), same: [2 ** 40], unfit: [1e19] },
  bigserial: { column: pg.bigserial({ mode: 'bigint' }), same: [2n ** 62n], unfit: [2n ** 63n] },
  real: {
    column: pg.real(),
    ordered: true,
    same: [-Infinity, -0, 1e-40, 4.1, 3e38, NaN],
    spelled: [[0.123456789, 0.12345679]],
    unfit: [1e39, 1e-50, 'abc'],
  },
  double: {
    column: pg.doublePrecision(),
    ordered: true,
    same: [5e-324, 0.1 + 0.2, Number.MAX_VALUE, Infinity, NaN],
    spelled: [['.5', 0.5]],
    unfit: ['abc', '', []],
  },
  numeric: {
    column: pg.numeric(),
    ordered: true,
    same: ['-0.10', '9.5', '10', '123456789012345678901234567890.1', 'NaN'],
    spelled: [
      [1e21, '1000000000000000000000'],
      ['.5', '0.5'],
      ['1e-7', '0.0000001'],
    ],
    unfit: ['abc', '', '1,5', '.'],
  },
  money: {
    column: pg.numeric({ precision: 5, scale: 2 }),
    same: ['999.99', '-0.01'],
    spelled: [[9.5, '9.50']],
    rounded: [
      ['1.005', '1.01'],
      ['-0.001', '0.00'],
    ],
    unfit: ['1000', '999.995', 'Infinity'],
  },
  numericNumber: {
    column: pg.numeric({ mode: 'number' }),
    ordered: true,
    same: [1e-7, 9.5, 1e21],
    unfit: ['abc'],
  },
  numericBigint: {
    column: pg.numeric({ mode: 'bigint', precision: 32, scale: 2 }),
    same: [10n ** 29n + 1n, 0n],
    unfit: [10n ** 30n, 1.5, 'abc'],
  },
  boolean: {
    column: pg.boolean(),
    ordered: true,
    same: [false],
    spelled: [['true', true]],
    unfit: ['abc', 2],
  },
  text: {
    column: pg.text(),
    same: ['', ' a ', 'NULL', `{"x",\\}'`, '😀\n'],
    spelled: [[7, '7']],
    unfit: ['a\0', '\ud83d', {}],
  },
  varchar: { column: pg.varchar({ length: 3 }), same: ['abc', '😀😀😀'], unfit: ['abcd', 'abc '] },
  char: { column: pg.char({ length: 3 }), same: ['abc'], spelled: [['a', 'a  ']], unfit: ['abcd'] },
  enum: { column: mood(), ordered: true, same: ['sad', 'so, "so"', 'glad'], unfit: ['mad', '', 1] },
  objectEnum: { column: shade(), same: ['dark', 'light'], unfit: ['Dark'] },
  uuid: {
    column: pg.uuid(),
    same: [UUID],
    spelled: [[UUID.replace('a', 'B'), UUID.replace('a', 'b')]],
    unfit: ['abc', 7],
  },
  json: {
    column: pg.json(),
    same: [...JSON_VALUES, 'a\0', '\ud83d'],
    unfit: [1n, { a: NaN }, new Map([[1, 2]])],
  },
  jsonb: { column: pg.jsonb(), same: JSON_VALUES, unfit: ['a\0', { '\0': 1 }, ['\ud83d'], [Infinity]] },
  timestamp: {
    column: pg.timestamp(),
    same: [...DAYS, ...ENDS, date('2024-03-31T02:30:00.123Z')],
    unfit: [date(NaN), date('-005000-01-01'), 'abc', 7],
  },
  timestampZone: {
    column: pg.timestamp({ withTimezone: true, precision: 3 }),
    ordered: true,
    same: [...DAYS, ...ENDS].sort((a, b) => a - b),
    spelled: [['2024-03-01T10:00+02:00', date('2024-03-01T08:00Z')]],
    unfit: ['2024-02-30'],
  },
  timestampSeconds: {
    column: pg.timestamp({ precision: 0 }),
    same: [date(1000)],
    rounded: [[date('2024-03-01T10:00:00.5Z'), date('2024-03-01T10:00:01Z')]],
    unfit: [date(NaN)],
  },
  timestampText: {
    column: pg.timestamp({ mode: 'string' }),
    ordered: true,
    same: ['0044-03-15 12:00:00 BC', '0024-03-01 00:00:00', '2024-03-01 10:00:00.123456', 'infinity'],
    spelled: [
      ['2024-03-02T10:00:00.500Z', '2024-03-02 10:00:00.5'],
      [date(0), '1970-01-01 00:00:00'],
    ],
    unfit: ['abc', '', '2024-02-30 10:00', '2024-03-01 25:00'],
  },
  timestampZoneText: {
    column: pg.timestamp({ mode: 'string', withTimezone: true }),
    same: ['2024-03-01 10:00:00+00'],
    spelled: [['2024-03-01T01:00+05:30', '2024-02-29 19:30:00+00']],
    unfit: ['2024-03-01 10:00+99'],
  },
  date: {
    column: pg.date({ mode: 'date' }),
    same: [...DAYS, ...ENDS],
    spelled: [[date('2024-03-01T23:00Z'), date('2024-03-01')]],
    unfit: [date(NaN), 'abc'],
  },
  dateText: {
    column: pg.date(),
    ordered: true,
    same: ['0044-03-15 BC', '0024-03-01', '12024-03-01', 'infinity'],
    spelled: [['2024-03-01T23:00:00-05:00', '2024-03-01']],
    unfit: ['abc', '2023-02-29', '0000-01-01', '2024-13-45'],
  },
  time: {
    column: pg.time(),
    ordered: true,
    same: ['00:00:00', '14:30:00.5', '24:00:00'],
    spelled: [['9:05', '09:05:00']],
    unfit: ['abc', '25:00', '12:60', ''],
  },
  timeZone: {
    column: pg.time({ withTimezone: true }),
    same: ['14:30:00+05:30', '14:30:00-08'],
    spelled: [['10:00Z', '10:00:00+00']],
    unfit: ['14:30+99'],
  },
  interval: {
    column: pg.interval(),
    ordered: true,
    same: ['-1 days +02:00:00', '00:00:00', '3 days', '1 year 2 mons 3 days 04:05:06.5'],
    spelled: [
      ['90 minutes', '01:30:00'],
      ['P1M2DT3M', '1 mon 2 days 00:03:00'],
      ['1.5 weeks', '10 days 12:00:00'],
    ],
    unfit: ['abc', '', '1 fortnight', '9999999999 days'],
  },
  inet: {
    column: pg.inet(),
    ordered: true,
    same: ['9.0.0.1', '10.0.0.1/8', '10.0.0.1', '::1', '::ffff:1.2.3.4'],
    spelled: [['2001:DB8:0:0:0:0:0:1/128', '2001:db8::1']],
    unfit: ['abc', '256.0.0.1', '10.0.0.1/33', ''],
  },
  cidr: {
    column: pg.cidr(),
    same: ['10.0.0.0/8', '2001:db8::/32'],
    spelled: [['10.0.0.1', '10.0.0.1/32']],
    unfit: ['10.0.0.1/8', 'xyz'],
  },
  macaddr: {
    column: pg.macaddr(),
    same: ['08:00:2b:01:02:03'],
    spelled: [['AA-BB-CC-DD-EE-FF', 'aa:bb:cc:dd:ee:ff']],
    unfit: ['abc', '08:00:2b'],
  },
  macaddr8: {
    column: pg.macaddr8(),
    same: ['08:00:2b:01:02:03:04:05'],
    spelled: [['08:00:2b:01:02:03', '08:00:2b:ff:fe:01:02:03']],
    unfit: ['abc'],
  },
  point: {
    column: pg.point(),
    same: [
      [1.5, -2],
      [1.5000001, -2],
      [1e21, 0],
    ],
    unfit: [[1], ['a', 'b'], 'abc', { x: 1, y: 2 }],
  },
  pointObject: { column: pg.point({ mode: 'xy' }), same: [{ x: 1.5, y: -2 }], unfit: [{ x: 1 }, [1, 2]] },
  line: {
    column: pg.line(),
    same: [
      [1, 2, 3],
      [2, 4, 6],
    ],
    unfit: [
      [0, 0, 1],
      [1, 2],
    ],
  },
  lineObject: {
    column: pg.line({ mode: 'abc' }),
    same: [{ a: 1, b: 2, c: 3 }],
    unfit: [{ a: 0, b: 0, c: 0 }],
  },
  bit: { column: pg.bit({ dimensions: 3 }), same: ['101', '000'], unfit: ['1', '1010', 'abc'] },
  custom: { column: bytea(), same: [Uint8Array.of(0, 255), Uint8Array.of(92)], unfit: [] },
  grid: {
    column: pg.integer().array().array(),
    same: [
      [
        [1, 2],
        [3, null],
      ],
      [],
    ],
    unfit: [[[1], [2, 3]], [1], [[]]],
  },
}

/** The same again as arrays. A serial has no array type, and Drizzle itself writes a custom type's. */
export const ARRAYS = Object.fromEntries(
  Object.entries(COLUMNS)
    .filter(([name]) => !/serial|custom|grid/.test(name))
    .map(([name, { column, same, unfit }]) => [
      `${name}List`,
      {
        column: column.array(),
        same: [[...same, null], [same[0]], []],
        unfit: ['abc', ...unfit.map((item) => [same[0], item])],
      },
    ]),
)
