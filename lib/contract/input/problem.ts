import type { Placeholders } from '../translate.ts'

/** Why some input could not be read. Readers return it in place of a value. */
export class Problem {
  readonly message: string
  readonly values: Placeholders | undefined

  constructor(message: string, values?: Placeholders) {
    this.message = message
    this.values = values
  }
}

/** The input is not of the field's type. A schema that has its own words for that overrules these. */
export class WrongType extends Problem {}
