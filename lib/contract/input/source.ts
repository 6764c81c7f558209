import type { Limits } from '../limits.ts'
import type { Answers } from './answers.ts'
import type { Notation } from './notation.ts'

/** One submission being decoded. */
export interface Source {
  /** `drawn` is a form from `<Form>`, whose controls are known; `form` is any other. */
  kind: 'drawn' | 'form' | 'document'
  shown: ReadonlySet<unknown> | undefined
  notation: Notation
  limits: Limits
  /** The name that the record's version is sent under. */
  lock: string | undefined
  used: { fields: number; rows: number; bytes: number }
  /** The names of row ids that matched nothing in the model. */
  strays: string[]
  /** Whether a union's member is only being tried. */
  isTrial: boolean
  /** Whether that trial takes a document's values and the model's with the types that they have. */
  isExact: boolean
  /** Whether the model holds another member of the union than the one being read. */
  isSwitched: boolean
  trials: { count: number }
  answers: Answers
}
