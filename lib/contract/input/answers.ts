import { OverLimit } from '../limits.ts'
import type { Schema } from '../schema/definition.ts'
import { runSchema, type Payload } from '../schema/run.ts'

/** One answer can lead to the next question, so input that is nested deeply enough could keep asking. */
const MAX_ROUNDS = 50

/**
 * Lets decoding, which never waits, run schemas that may. Such a schema has no answer at first. Once `settle`
 * has waited for all of them, the input is decoded again.
 */
export class Answers {
  private readonly known = new Map<Schema, Map<string, (() => Payload) | undefined>>()
  private pending: Promise<unknown>[] = []
  private rounds = 0

  get isWaiting(): boolean {
    return this.pending.length > 0
  }

  /** `place` must tell this question from the schema's others. */
  ask(schema: Schema, value: unknown, place: () => string): Payload | undefined {
    if (this.known.get(schema)?.has(place())) return this.known.get(schema)?.get(place())?.()
    if (this.rounds >= MAX_ROUNDS) throw new OverLimit('trials')
    const running = runSchema(schema, value)
    if (!('then' in running)) return running

    const [answers, key] = [this.known.get(schema) ?? new Map<string, () => Payload>(), place()]
    this.known.set(schema, answers)
    this.known.get(schema)?.set(key, undefined)
    const answering = Promise.resolve(running).then(
      (payload) => () => payload,
      (error: unknown) => () => {
        throw error
      },
    )
    this.pending.push(answering.then((answer) => answers.set(key, answer)))
  }

  async settle(): Promise<void> {
    await Promise.all(this.pending)
    this.pending = []
    this.rounds++
  }
}
