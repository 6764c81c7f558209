import type { Option, Values } from './view.ts'

// What `<Form>` sends besides its fields. A contract never reads a name that it does not declare.

/** The one-time key. */
export const KEY = '$key'
/** Marks the data as `<Form>`'s, and lists the fields that may be sent back. */
export const DRAWN = '$drawn'
/** Names a checkbox, a choice or a list that was on the page, since an empty one sends nothing. */
export const SHOWN = '$shown'
/** A row button that was pressed without JavaScript, as in `up tracks[2]`. `focus artistId` only draws the form again. */
export const ROW = '$row'
/** Sent by JavaScript, which keeps the input itself: `submit`, `check` to validate and do no more, or `choices`. */
export const LIVE = '$live'
/** Names a value that travels unseen, such as the record's version. */
export const HIDDEN = '$hidden'
/** Sent by `formRelay` to have the input shown and nothing run. It says why: `tooLarge`, `outdated` or `partial`. */
export const RESTORE = '$restore'
/** Stands in for a file that `formRelay` could not keep, and names its field. */
export const DROPPED = '$dropped'

/** Names a file field that lost its file, so that the form goes on saying so. */
export const AGAIN = '$again'
/** The hidden button that Enter presses without JavaScript. It stands for the first `DEFAULT`. */
export const ENTER = '$enter'
/** What a submit button would send, as `name=value`. */
export const DEFAULT = '$default'

export const isReacts = (name: string) => name.startsWith('$ACTION')

/** An action's answer to a form. */
export interface FormState<Data = unknown> {
  /** The operation succeeded. */
  done?: boolean
  /** What to say about the success, when there is no redirect to carry it. */
  flash?: string
  /** What the action's `data` option gave after a success. */
  data?: Data
  errors?: Record<string, string[]>
  /** What was typed, for a browser without JavaScript. */
  values?: Values
  /** New hidden values, with which the same input can be sent again after a conflict. */
  corrections?: Record<string, string>
  /** The path of the row that should have the focus. */
  focus?: string
  /** The step to show. A refused save has none, and leads to the step of its first error. */
  step?: number
  /** By field: what it offers for the input that was sent. */
  choices?: Record<string, Option[]>
  /** The file fields that lost their files. */
  again?: string[]
  /** Where to log in. The browser puts the input aside before it goes there. */
  login?: string
}

/** What `<Form action>` takes: the result of `action()` or `formAction()`, with any arguments bound. */
export type FormAction<Data = unknown> = (
  previous: FormState | null,
  data: FormData,
) => Promise<FormState<Data>>

export interface FlashMessage {
  id: string
  text: string
}
