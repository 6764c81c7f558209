import type { Binding } from '../binding.ts'
import { Entry, join, property, refusedIn, unreadable, type FieldErrors } from '../entry.ts'
import { Answers } from '../input/answers.ts'
import { isObject } from '../input/branch.ts'
import { decode } from '../input/decode.ts'
import { notationOf } from '../input/notation.ts'
import { Problem } from '../input/problem.ts'
import { isFormLike, readForm } from '../input/read-form.ts'
import { isBlank } from '../input/scalar.ts'
import type { Source } from '../input/source.ts'
import { OverLimit } from '../limits.ts'
import { translate } from '../translate.ts'
import { versionText } from '../view/form-view.ts'
import { checkSchema } from './check-schema.ts'
import { checkRules } from './rules.ts'

export const CONFLICT =
  'Someone else changed this while you were editing. What you entered is still here: ' +
  'save again to replace their changes, or open the page again to see them.'

export interface Checked {
  entry: Entry
  errors: FieldErrors
  /** Set after a conflict: the hidden values with which the same input would replace what is stored. */
  corrections?: Record<string, string>
}

/** Decodes the input, then runs the schemas and the rules. It never changes the model. */
export async function validate(binding: Binding, input: unknown, key = ''): Promise<Checked> {
  const { lock, model, context } = binding
  const answers = new Answers()
  let strays: string[] = []
  let entry = decodeInput(binding, input, key, strays, answers)
  while (answers.isWaiting) {
    await answers.settle()
    entry = decodeInput(binding, input, key, (strays = []), answers)
  }
  await checkSchema(entry)

  if (lock !== undefined && isOutdated(input, key, lock, model)) {
    // Rows that the other person deleted come back as new ones.
    const corrections = Object.fromEntries(strays.map((name) => [name, '']))
    corrections[join(key, lock)] = versionText(property(model, lock))
    return { entry, errors: { '': [translate(context.locale, CONFLICT)] }, corrections }
  }

  await checkRules(entry, context)
  return { entry, errors: errorsOf(entry, context.locale) }
}

function decodeInput(
  { root, lock, limits, model, context }: Binding,
  input: unknown,
  key: string,
  strays: string[],
  answers: Answers,
) {
  const refusal = (name: string, problem: Problem) =>
    unreadable(new Entry(root, undefined, name, input, model), problem)
  const used = { fields: 0, rows: 0, bytes: 0 }
  try {
    const form = isFormLike(input) ? readForm(input, root, limits, key && `${key}.`) : undefined
    const given = form?.tree ?? (key ? property(input, key) : input)
    if (input !== undefined && !isObject(given)) {
      if (!key) return refusal('', new Problem('The input must be a group of fields.'))
      return refusal(key, new Problem(given == null ? "can't be blank" : 'must be a group of fields'))
    }

    const kind = !form ? 'document' : form.shown ? 'drawn' : 'form'
    const source: Source = {
      kind,
      shown: form?.shown,
      notation: notationOf(context.locale),
      limits,
      lock,
      used,
      strays,
      isTrial: false,
      isExact: false,
      isSwitched: false,
      answers,
      trials: { count: 0 },
    }
    return decode(new Entry(root, undefined, key, given, model), source)
  } catch (error) {
    if (!(error instanceof OverLimit)) throw error
    return refusal('', new Problem(error.message, { max: error.max }))
  }
}

/** Input that names no version, as a script's may not, is never outdated. */
function isOutdated(input: unknown, key: string, lock: string, model: object): boolean {
  const seen = isFormLike(input)
    ? input.get(join(key, lock))
    : property(key ? property(input, key) : input, lock)
  const stored = property(model, lock)
  if (isBlank(seen) || stored == null) return false
  return (typeof seen === 'object' && !(seen instanceof Date)) || versionText(seen) !== versionText(stored)
}

function errorsOf(root: Entry, locale: string | undefined): FieldErrors {
  const say = ({ message, values }: Problem) => translate(locale, message, values)
  return Object.fromEntries(
    refusedIn(root).map(({ name, problems = [] }) => [name, [...new Set(problems.map(say))]]),
  )
}
