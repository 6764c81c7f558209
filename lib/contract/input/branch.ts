import { isPlainObject } from '../../support/plain-object.ts'

/** An object among a form's entries. It only ever gets keys that the contract declares. */
export class Branch {
  [key: string]: unknown
}

/** A list among a form's entries. It is as small with row 4,000 as with row 0. */
export class Numbered {
  /** The rows in the order they came in, and the number that each was sent under. */
  readonly rows: unknown[] = []
  readonly numbers: number[] = []
  private highest = -1
  /** Only made once a row comes out of order, which a browser's never do. */
  private places: Map<number, number> | undefined
  /** Of rows that are not objects. `<Rows>` sends each row's id first, and the row's value then takes its place. */
  private ids: Map<number, unknown> | undefined

  get(number: number): unknown {
    const place = this.placeOf(number)
    return place === undefined ? undefined : this.rows[place]
  }

  set(number: number, row: unknown): void {
    const earlier = this.get(number)
    if (earlier instanceof Branch) (this.ids ??= new Map()).set(number, earlier.id)
    const place = this.placeOf(number) ?? this.rows.length
    this.rows[place] = row
    this.numbers[place] = number
    this.places?.set(number, place)
    this.highest = Math.max(this.highest, number)
  }

  idOf(number: number): unknown {
    const row = this.get(number)
    return row instanceof Branch ? row.id : this.ids?.get(number)
  }

  append(row: unknown): void {
    this.set(this.highest + 1, row)
  }

  /** Puts the rows in the order of their numbers. */
  sorted(): this {
    const pairs = this.places && this.numbers.map((number, place) => ({ number, row: this.rows[place] }))
    pairs
      ?.sort((a, b) => a.number - b.number)
      .forEach(({ number, row }, place) => {
        this.numbers[place] = number
        this.rows[place] = row
      })
    this.places = undefined
    return this
  }

  private placeOf(number: number): number | undefined {
    if (number > this.highest) return undefined
    if (!this.places && number === this.highest) return this.rows.length - 1
    this.places ??= new Map(this.numbers.map((each, place) => [each, place]))
    return this.places.get(number)
  }
}

export const isObject = (input: unknown) => input instanceof Branch || isPlainObject(input)

/** The input as a document would hold it. */
export function toPlain(input: unknown): unknown {
  if (input instanceof Numbered) return input.sorted().rows.map(toPlain)
  if (!(input instanceof Branch)) return input
  return Object.fromEntries(Object.entries(input).map(([key, value]) => [key, toPlain(value)]))
}
