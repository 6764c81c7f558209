import { drizzleSchema } from 'cellway/drizzle'
import { relations } from 'drizzle-orm'
import {
  bigint,
  date,
  foreignKey,
  integer,
  jsonb,
  pgSchema,
  primaryKey,
  real,
  serial,
  text,
  timestamp,
  uuid,
} from 'drizzle-orm/pg-core'

/** What the blog lacks: a schema, `casing`, a composite foreign key, a trigger's table, and less usual columns. */
export const LOGBOOK_SQL = `
  create schema sea;
  create table sea.ships (fleet text, hull bigint, name text not null, primary key (fleet, hull));
  create table sea.entries (
    id serial primary key, code uuid not null default gen_random_uuid(), fleet text, hull bigint,
    written_at timestamptz not null default now(), day date, depth real, port text, crew integer, notes jsonb,
    foreign key (fleet, hull) references sea.ships on delete cascade);
  create view sea.calls as select distinct fleet, hull, port from sea.entries where (fleet, hull, port) is not null`

const sea = pgSchema('sea')
const ship = () => ({ fleet: text(), hull: bigint({ mode: 'bigint' }) })
const certainShip = () => ({ fleet: text().notNull(), hull: bigint({ mode: 'bigint' }).notNull() })

const ships = sea.table('ships', { ...certainShip(), name: text().notNull() }, ({ fleet, hull }) => [
  primaryKey({ columns: [fleet, hull] }),
])
export const entries = sea.table(
  'entries',
  {
    id: serial().primaryKey(),
    code: uuid().notNull().defaultRandom(),
    ...ship(),
    writtenAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
    day: date(),
    depth: real(),
    port: text(),
    crew: integer(),
    notes: jsonb(),
  },
  ({ fleet, hull }) => [
    foreignKey({ columns: [fleet, hull], foreignColumns: [ships.fleet, ships.hull] }).onDelete('cascade'),
  ],
)
const calls = sea.table('calls', { ...certainShip(), port: text().notNull() }, ({ fleet, hull, port }) => [
  primaryKey({ columns: [port, fleet, hull] }),
])

export const logbook = drizzleSchema(
  {
    ...{ ships, entries, calls },
    shipRelations: relations(ships, ({ many }) => ({ entries: many(entries), calls: many(calls) })),
    entryRelations: relations(entries, ({ one }) => ({
      ship: one(ships, { fields: [entries.fleet, entries.hull], references: [ships.fleet, ships.hull] }),
    })),
    callRelations: relations(calls, ({ one }) => ({
      ship: one(ships, { fields: [calls.fleet, calls.hull], references: [ships.fleet, ships.hull] }),
    })),
  },
  { calls: { derivedFrom: 'entries' } },
)
