import { byContent } from '../../support/same.ts'
import { unreadable, type Entry } from '../entry.ts'
import { definitionOf, preprocessorOf, typeOf } from '../schema/definition.ts'
import { isCheckbox, type Node } from '../schema/node.ts'
import { isMisuse, UNWORDED, worded } from '../schema/run.ts'
import { Branch, Numbered, toPlain } from './branch.ts'
import { Problem } from './problem.ts'
import { isBlank } from './scalar.ts'
import type { Source } from './source.ts'
import { cleanText } from './text.ts'
import { readGiven } from './value.ts'

const THREW = new Problem('is invalid')
const WAITING = new Problem('is invalid')

/** Gives a field's `z.preprocess` the text that was typed. `read` is what the field makes of it without one. */
export function preprocessValue(entry: Entry, read: unknown, source: Source): unknown {
  const { node, input } = entry
  if (isBlank(input) && !(input === '' && read === '')) return preprocessBlank(entry, source) ?? read
  // The box's text is `<Form>`'s own, and not one that the function expects.
  if (source.kind === 'drawn' && isCheckbox(node)) return read
  const typed = typeof input === 'string' ? cleanText(node, input) : input
  if (typed instanceof Problem) return typed

  let made = run(entry, typed, 'typed', source)
  if (typeof typed === 'string' && typeof read !== 'string' && !(read instanceof Problem)) {
    // A function that makes nothing of text is written for the value.
    if (made === typed || made === THREW || Number.isNaN(made)) made = run(entry, read, 'read', source)
    // `parseFloat` stops at the comma of "1,5", which the locale can read.
    else if (isLocalNumber(typed, read) && run(entry, String(read), 'plain', source) === read) made = read
  }
  if (made === THREW && read instanceof Problem) return read
  return made instanceof Problem
    ? made
    : made === undefined
      ? node.blank
      : readGiven(node, made, undefined, source)
}

/** Replaces the input of a list, a group or a union with what its `z.preprocess` makes of it, unless that is refused. */
export function preprocessParts(entry: Entry, source: Source): Source | undefined {
  const { input } = entry
  if (entry.ignored || (input === undefined && entry.current != null)) return source
  const isBuilt = input instanceof Branch || input instanceof Numbered
  const plain = isOneText(input) ? input.rows[0] : toPlain(input)
  const made = isBlank(plain) ? preprocessBlank(entry, source) : run(entry, plain, 'typed', source)

  // The form's own tree also knows the numbers that its rows were sent under.
  const isUnchanged = made === undefined ? isBlank(plain) : isBuilt && isSame(made, plain)
  if (isUnchanged || (made === THREW && isBuilt && (source.kind === 'drawn' || !isOneText(input))))
    return source
  if (made instanceof Problem) return void unreadable(entry, made)
  entry.input = made ?? null
  // What was made of one text, such as JSON, has no checkboxes that it could have left out.
  return typeof plain === 'string' && typeof made === 'object'
    ? { ...source, kind: 'document', shown: undefined }
    : source
}

/** `Number('')` is 0, so the function gets `undefined` for a blank, and is not asked where the field may be empty. */
function preprocessBlank(entry: Entry, source: Source): unknown {
  const { node, input, current } = entry
  const given = prefaultOf(node)
  if (given === undefined ? !node.required : (input !== undefined || current === null) && node.blank === null)
    return undefined
  const made = run(entry, given, 'blank', source)
  return made === THREW || Number.isNaN(made) ? undefined : made
}

/** A `.prefault()` around the function is input for it. */
function prefaultOf({ layers }: Node): unknown {
  const outer = layers.slice(0, layers.findIndex(preprocessorOf))
  const first = outer.find((layer) => ['default', 'prefault'].includes(typeOf(layer)))
  return first && typeOf(first) === 'prefault' ? definitionOf(first).defaultValue : undefined
}

/** The functions' output, or a `Problem`. */
function run(entry: Entry, given: unknown, attempt: string, source: Source): unknown {
  let value = given
  try {
    for (const [at, layer] of entry.node.layers.entries()) {
      const preprocessor = preprocessorOf(layer)
      if (!preprocessor) continue
      const answer = source.answers.ask(preprocessor, value, () => `${attempt} ${at} ${entry.name}`)
      if (!answer) return WAITING
      const message = answer.issues.map(worded)[0]?.message
      if (message) return new Problem(message === UNWORDED ? 'is invalid' : message)
      value = answer.value
    }
  } catch (error) {
    if (isMisuse(error)) return THREW
    throw error
  }
  return value
}

const isLocalNumber = (typed: string, read: unknown) => typeof read === 'number' && Number(typed) !== read

/** `tags=a,b`, from a form that draws the list as one input. */
const isOneText = (input: unknown): input is Numbered =>
  input instanceof Numbered &&
  input.rows.length === 1 &&
  typeof input.rows[0] === 'string' &&
  input.idOf(0) === undefined

const isSame = byContent(Object.is)
