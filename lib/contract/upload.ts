import type { Context } from '../context/context.ts'
import { macro, type Macro } from '../operation/macro.ts'
import { Wrap, type Wrapped, type WrappedSignals } from '../operation/macros/wrap.ts'
import type { Result } from '../operation/result.ts'
import { failWith, type Signal } from '../operation/signal.ts'
import { watchForDoubt } from '../storage/doubt.ts'
import { afterRollback } from '../storage/transaction.ts'
import { isControlFlow } from '../support/control-flow.ts'
import type { Shape, ValidContract } from './draft.ts'
import { property, type FieldErrors } from './entry.ts'
import { translate, type Placeholders } from './translate.ts'

/** Keeps files and describes them for a model. `imageUploader` from `cellway/image` is one. */
export interface Uploader<Stored> {
  /** An error is a message for the field. Inside a transaction, a rollback deletes the file again. */
  store(file: File): Promise<Result<Stored, { message: string; values?: Placeholders }>>
  /** Inside a transaction it waits for the commit. */
  delete(stored: Stored): Promise<void>
}

type FieldIn<Needs> = Needs extends { contract: { values: infer Values } } ? keyof Values & string : never

interface Options<Needs> {
  /** The contract's file field, and the model's field for what is stored. */
  field: FieldIn<Needs>
  to: (context: Needs) => Uploader<unknown>
  /** A checkbox of the contract that removes the stored file. */
  remove?: FieldIn<Needs>
}

/**
 * Stores the contract's file, then runs the steps that save the model. Whichever file the record does not
 * hold afterwards is deleted. No transaction is held open while a file is processed.
 *
 * @example
 * .step(Upload(Transaction(Contract.persist()), { field: 'cover', to: ({ covers }) => covers }))
 */
export function Upload<Needs, Returned = never, Wires = never>(
  steps: Wrapped<Needs, Returned, Wires>,
  options: Options<Needs>,
): Macro<
  'upload',
  Needs,
  Promise<
    WrappedSignals<NoInfer<Returned>, NoInfer<Wires>> | Signal<'failure', { errors: FieldErrors }, false>
  >
> {
  const { run, inner } = Wrap(steps, (context, proceed) =>
    upload(options as never, context as never, proceed as never),
  )
  return macro('upload', run, { inner }) as never
}

type Validated = Context & { contract: ValidContract<Shape, object> }

async function upload(
  { field, to, remove }: Options<Validated>,
  context: Validated,
  proceed: () => Promise<Signal>,
) {
  const { contract, locale } = context
  const file = contract.values[field] as File | undefined
  const old = property(contract.model, field)
  if (!file && !(old && remove && contract.values[remove])) return proceed()

  const uploader = to(context)
  const storing = file && (await uploader.store(file))
  if (storing && !storing.ok) {
    const { message, values } = storing.error
    return failWith({ errors: { [contract.nameOf(field)]: [translate(locale, message, values)] } })
  }
  const stored = storing?.value ?? null
  let isSaved = false
  context.contract = onSave(contract.assign({ [field]: stored }), () => {
    isSaved = true
    afterRollback(() => (isSaved = false))
  })

  const wasInDoubt = watchForDoubt()
  async function tidy(hasSucceeded: boolean) {
    // After a commit with no answer the record may hold either file, and one too many is better than one too few.
    if (!hasSucceeded && wasInDoubt()) return
    const unused = hasSucceeded || isSaved ? old : stored
    if (unused) await uploader.delete(unused)
  }

  const signal = await proceed().catch(async (error: unknown) => {
    // A `redirect()` may come before a save of the app's own, or after it.
    if (!isControlFlow(error)) await tidy(false)
    throw error
  })
  await tidy(signal.name === 'success')
  return signal
}

/** The same contract, which tells when it has been saved. A later step may fail, and the record still stand. */
function onSave(contract: Validated['contract'], listener: () => void): Validated['contract'] {
  return {
    ...contract,
    assign: (values) => onSave(contract.assign(values), listener),
    async save(to) {
      const saving = await contract.save(to)
      if (saving.ok) listener()
      return saving
    },
  }
}
