import { type Database, transactOn } from '../../storage/transaction.ts'
import { type Macro, macro } from '../macro.ts'
import type { Signal } from '../signal.ts'
import { Wrap, type Wrapped, type WrappedSignals } from './wrap.ts'

/**
 * Runs steps in a transaction of the context's `database`. It commits only when they end in success, and rolls
 * back on any other end or a throw. Transactions nest.
 *
 * @example
 * .step(Transaction(Contract.persist()))
 * .step(Transaction((steps) => steps.step(Contract.persist()).step('token', issueToken)))
 */
export function Transaction<Needs, Returned = never, Wires = never>(
  steps: Wrapped<Needs, Returned, Wires>,
): Macro<'transaction', Needs, Promise<WrappedSignals<Returned, Wires>>> {
  const { run, inner } = Wrap(steps, (context, proceed) => commitOnSuccess(context, proceed as never))
  return macro('transaction', run, { inner }) as never
}

async function commitOnSuccess(context: unknown, proceed: () => Promise<Signal>): Promise<Signal> {
  const { database } = context as { database?: Database }
  if (!database) {
    throw new Error(
      'Transaction found no `database` in the context. Add it to configure({ services }), or to the call.',
    )
  }
  let refusal: Signal | undefined
  try {
    return await transactOn(database, async () => {
      const signal = await proceed()
      if (signal.name === 'success') return signal
      // A throw is the one way of asking for a rollback that every database understands.
      refusal = signal
      throw signal
    })
  } catch (error) {
    if (refusal && error === refusal) return refusal
    throw error
  }
}
