import type { Mark } from '../../finder/source.ts'
import { writeMoment } from '../columns/moments.ts'
import { uuid } from '../columns/texts.ts'
import type { Row } from '../rows.ts'
import { sortKey, type Term } from './order.ts'
import { all, join, raw, type Sql, sql } from './sql.ts'
import { toMoment, toParameter } from './tests.ts'

type Read = (condition: Sql, marks: Record<string, Sql>, limit: number) => PromiseLike<Row[]>

/** Reads the rows that follow a mark. `read` adds the condition to its own, and also selects `marks`. */
export async function seek(terms: Term[], after: Mark, limit: number, read: Read) {
  const marks = Object.fromEntries(terms.map((term, at) => [`cw_mark_${at}`, markOf(term)]))
  const rows: Row[] = []
  for (const stretch of after.length > 0 ? stretchesAfter(terms, after) : [sql`true`]) {
    if (rows.length < limit) rows.push(...(await read(stretch, marks, limit - rows.length)))
  }
  return rows.map((row) => ({
    row: Object.fromEntries(Object.entries(row).filter(([name]) => !Object.hasOwn(marks, name))),
    mark: Object.keys(marks).map((name) => row[name]) as Mark,
  }))
}

/** The database writes the mark, since a Date would lose the microseconds that decide the order. */
function markOf(term: Term): Sql {
  if (term.type !== 'date') return sql`(${sortKey(term)})::text`
  // As the type that it is read back as. Prisma takes every moment without its zone.
  const moment = term.subject.type === 'timestamp' ? sql`(${sortKey(term)})::timestamp` : sortKey(term)
  return sql`extract(epoch from ${moment})::text`
}

/**
 * What follows a mark, as conditions in the list's order. Joined by `or` they would read the table from its start,
 * while each alone is one range of an index. Most orders need only one.
 */
function stretchesAfter(terms: Term[], after: Mark): Sql[] {
  const keys = terms.map((term, at) => {
    const text = after[at] ?? null
    return { ...term, key: sortKey(term), value: text === null ? undefined : valueOf(text, term) }
  })
  const stretches: Sql[] = []
  let run: typeof keys = []
  for (const [at, term] of [...keys.entries()].reverse()) {
    // Nulls come last, so nothing follows one.
    if (!term.value) continue
    run = [term, ...run]
    const before = keys[at - 1]
    if (before?.value && term.subject.notNull && before.descending === term.descending) continue

    const tied = keys
      .slice(0, at)
      .map(({ key, value }) => (value ? sql`${key} = ${value}` : sql`${key} is null`))
    const [left, right] = [run.map(({ key }) => key), run.flatMap(({ value }) => value ?? [])]
    stretches.push(
      all([...tied, sql`(${join(left, ', ')}) ${raw(term.descending ? '<' : '>')} (${join(right, ', ')})`]),
    )
    if (!term.subject.notNull) stretches.push(all([...tied, sql`${term.key} is null`]))
    run = []
  }
  return stretches
}

function valueOf(text: string, { type, subject }: Term): Sql {
  if (type === 'date') return toMoment(momentOf(text), subject)
  if (type === 'boolean') return sql`${text}::text::boolean`
  if (subject.type === 'uuid') return sql`${uuid.isSought?.(text) ? text : null}::text::uuid`
  if (type !== 'number') return sql`${text}::text`
  if (subject.type === 'real') return toParameter(Number(text), subject)
  const isBigint = /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)
  return sql`${text}::text::${raw(isBigint ? 'bigint' : 'numeric')}`
}

function momentOf(seconds: string): string {
  if (seconds.endsWith('Infinity')) return seconds.toLowerCase()
  const [whole, fraction = ''] = seconds.split('.')
  const micros = BigInt(`${whole}${fraction.padEnd(6, '0')}`)
  const rest = ((micros % 1000n) + 1000n) % 1000n
  const date = new Date(Number((micros - rest) / 1000n))
  return writeMoment(date).replace('Z', `${String(rest).padStart(3, '0')}Z`)
}
