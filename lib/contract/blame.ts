import { reportError } from '../context/report-error.ts'
import type { StorageError } from '../storage/errors.ts'
import type { Entry } from './entry.ts'
import type { Placeholders } from './translate.ts'
import { CONFLICT } from './validation/validate.ts'

type Blame = [name: string, message: string, values?: Placeholders]

/** Says which field of the form a refusal by storage is about, and in what words. `part` is the model being saved. */
export function blame(error: StorageError, root: Entry, part: string | undefined): Blame {
  const { reason, fields, problem, path } = error
  if (reason === 'stale') return ['', CONFLICT]
  const named = (root.children ?? []).filter(
    (field) => fields.includes(storedName(field)) && (!part || field.node.options.on === part),
  )
  // In a key such as artist and title, the text is what a person would change.
  const field = named.find(({ node }) => node.kind === 'text') ?? named[0]

  if (problem) {
    const exact = field && path && follow(field, path.slice(1))
    if (exact) return [exact.name, problem.message, problem.values]
    if (field && !field.children && named.length === 1) return [field.name, problem.message, problem.values]
    // With no field to correct, the fault may well be the program's.
    if (named.length < 2) reportError(error)
    return field && named.length === 1
      ? [field.name, 'is invalid']
      : ['', 'This could not be saved with these values.']
  }
  if (reason === 'missing')
    return field ? [field.name, 'no longer exists'] : ['', 'Something this refers to no longer exists.']
  return field ? [field.name, 'is already taken'] : ['', 'This already exists.']
}

function follow(entry: Entry | undefined, [step, ...rest]: readonly (string | number)[]): Entry | undefined {
  if (!entry || step === undefined) return entry
  const { children = [] } = entry
  return follow(
    typeof step === 'number' ? children[step] : children.find((each) => storedName(each) === step),
    rest,
  )
}

const storedName = ({ node: { key, options } }: Entry) => options.from ?? key
