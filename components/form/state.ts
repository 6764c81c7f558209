import { changeRows, pathOf, type RowIntent } from '../../lib/form/paths.ts'
import type { FormState } from '../../lib/form/protocol.ts'
import type { Values } from '../../lib/form/view.ts'

/** What a form remembers. The text in its controls is not here: the browser holds that. */
export interface State {
  /** What the controls started with, the hidden values, and the order of rows. */
  values: Values
  /** By path, so that an error follows its row. */
  errors: Values
  /** The record's values when the form was opened. */
  opened: string
  /** Goes up to start the controls afresh. */
  round: number
  /** The last refusal, or the answer to a button that saves nothing. */
  answer?: FormState
  /** A submit failed, so the errors are also summed up. */
  refused?: boolean
  /** Why a submit never reached the operation. */
  trouble?: 'unsent' | 'outdated'
  /** The button that was pressed then, which a retry presses again. */
  submitter?: HTMLElement | null
  notice?: string
  /** A new object each time, so that one path can get the focus twice. */
  focus?: { path: string; enter?: boolean }
}

/** Takes in an action's refusal. `sent` is the order that rows had when they were sent. */
export function refused(state: State, answer: FormState, sent?: Values): State {
  const { errors = {}, corrections = {}, focus } = answer
  const byPath = (entries: [string, string[]][]) =>
    Object.fromEntries(entries.map(([name, texts]) => [sent ? pathOf(name, sent) : name, texts]))
  const found = byPath(Object.entries(errors))
  const corrected = byPath(Object.entries(corrections).map(([name, value]) => [name, [value]]))
  return {
    ...state,
    values: { ...state.values, ...corrected },
    errors: found,
    answer,
    refused: !focus,
    trouble: undefined,
    notice: undefined,
    focus: { path: focus ?? Object.keys(found)[0] ?? '', enter: true },
  }
}

/** Adds, removes or moves a row. Errors that this settles go with it. */
export function rearranged(
  state: State,
  list: string,
  before: string[],
  intent: RowIntent,
  key: string,
): State {
  const { keys, focus } = changeRows(list, before, intent, key)
  const values = { ...state.values, [list]: keys }
  // A button that moves its row keeps the focus.
  if (keys.length === before.length) return { ...state, values }

  const errors = Object.entries(state.errors).filter(
    ([path]) => path !== list && !path.startsWith(`${list}[${key}]`),
  )
  return {
    ...state,
    values,
    errors: Object.fromEntries(errors),
    focus: { path: focus, enter: intent === 'add' },
  }
}
