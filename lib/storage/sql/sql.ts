/** A piece of a statement, as the arguments of a template tag, so that any ORM's own tag can take it. */
export class Sql {
  readonly strings: string[] = ['']
  /** Parameters, or an ORM's own columns and fragments. */
  readonly values: unknown[] = []

  constructor(strings: readonly string[], values: unknown[]) {
    for (const [at, text] of strings.entries()) {
      this.#write(text)
      if (at < values.length) this.#add(values[at])
    }
  }

  #write(text: string): void {
    this.strings[this.strings.length - 1] += text
  }

  #add(value: unknown): void {
    const { strings, values } = value instanceof Sql ? value : { strings: ['', ''], values: [value] }
    const [first = '', ...rest] = strings
    this.#write(first)
    for (const text of rest) this.strings.push(text)
    for (const each of values) this.values.push(each)
  }
}

/** A column, or an expression, to test or to sort by. */
export interface Subject {
  sql: Sql
  /** PostgreSQL's name for its type, such as "real" or "timestamp with time zone". */
  type?: string
  notNull?: boolean
}

export const sql = (strings: TemplateStringsArray, ...values: unknown[]) => new Sql(strings, values)

/** Only for this package's own words, and never for a value. */
export const raw = (text: string) => new Sql([text], [])

export const join = (parts: Sql[], separator: string) =>
  new Sql([...parts.map((_, at) => (at > 0 ? separator : '')), ''], parts)

export const all = (parts: Sql[]) => (parts.length > 0 ? sql`(${join(parts, ' and ')})` : sql`true`)
export const any = (parts: Sql[]) => (parts.length > 0 ? sql`(${join(parts, ' or ')})` : sql`false`)

/** A plain `not` would also drop the rows whose value is null. */
export const not = (condition: Sql) => sql`(${condition}) is not true`
