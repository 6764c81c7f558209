import { settings } from '../context/settings.ts'
import { requestContext } from '../context/visit.ts'
import type { FieldErrors } from '../contract/entry.ts'
import { humanize, translate } from '../contract/translate.ts'
import { CONFLICT } from '../contract/validation/validate.ts'
import type { ActionState } from './action-types.ts'
import type { FormState } from './protocol.ts'

/** What an action reads from an operation's context, when it is there. */
export interface Known {
  locale?: string
  repository?: { name: string }
  errors?: FieldErrors
  corrections?: Record<string, string>
}

const DONE = new Map([
  ['create', '{model} created'],
  ['update', '{model} updated'],
  ['delete', '{model} deleted'],
])

export function defaultFlash(operation: string, { locale, repository }: Known): string | false {
  const text = DONE.get(operation.slice(operation.lastIndexOf('/') + 1))
  return (
    !!text && !!repository && translate(locale, text, { model: translate(locale, humanize(repository.name)) })
  )
}

export const REFUSALS = {
  invalid: 'This could not be saved.',
  notFound: 'This no longer exists. It may have been deleted.',
  unauthenticated: 'Log in to go on.',
  forbidden: 'You are not allowed to do this.',
  conflict: CONFLICT,
  error: 'Something went wrong on our side. What you entered is still here, so you can try again.',
}

/** Stands in for `REFUSALS.error` where nothing was typed. */
export const FAULT = 'Something went wrong on our side. Try again.'

/** For input that was posted without JavaScript, and never reached its page. */
export const RELAY_TEXT = {
  expired: 'You are not logged in, so this was not saved. Log in, then come back to this tab and go on.',
  outdated: 'This site was updated while the page was open, so this was not saved.',
  reopened:
    'This site was updated while the page was open. What you entered is still here: check it and send it again.',
  partial: 'This is not saved yet. What you entered is still here, except for passwords and files.',
  chooseAgain: 'must be chosen again',
  logIn: 'Log in, in a new tab',
  open: 'Open the page in a new tab',
  back: 'Back to the form',
  page: 'Back to the page',
  home: 'Go to the home page',
}

/** The operation's own errors, or failing those a sentence for the outcome. */
export async function refusalState(outcome: {
  status: keyof typeof REFUSALS
  context?: object
}): Promise<FormState> {
  const { errors = {}, corrections }: Known = outcome.context ?? {}
  const say = await translator()
  const messages = Object.keys(errors).length > 0 ? errors : { '': [REFUSALS[outcome.status]] }
  const translated = Object.entries(messages).map(([name, texts]) => [name, texts.map(say)] as const)
  return { errors: Object.fromEntries(translated), ...(corrections && { corrections }) }
}

/** Adds to a refusal what a button says about it. */
export async function withMessage(state: FormState): Promise<ActionState> {
  const say = await translator()
  const isFault = state.errors?.['']?.[0] === say(REFUSALS.error)
  const errors = isFault ? { '': [say(FAULT)] } : state.errors
  return { ...state, errors, message: await inSentences(errors) }
}

/** Errors as one text, each with its field's name unless it is a sentence already. */
export async function inSentences(errors: FieldErrors = {}): Promise<string> {
  const say = await translator()
  const sentences = Object.entries(errors).flatMap(([name, messages]) => {
    const label = labelOf(name, say)
    return messages.map((message) => {
      if (/^\p{Ll}/u.test(message))
        return name ? `${label} ${message}.`.replace(/(\p{STerm})\.$/u, '$1') : message
      return /^\p{Lu}|\p{STerm}$/u.test(message) || message.includes(label) ? message : `${label}: ${message}`
    })
  })
  return sentences.join(' ')
}

/** No contract is at hand, so `tracks[0].name` is "Tracks 1: Name". */
export function labelOf(name: string, say: (text: string) => string): string {
  return name
    .replace(/(?<=^|\.)[^.[]+/g, (key) => say(humanize(key)))
    .replace(/\[(\d+)\]/g, (_, row: string) => ` ${Number(row) + 1}`)
    .replaceAll('.', ': ')
}

export async function translator(): Promise<(text: string) => string> {
  const locale = await requestLocale()
  return (text) => translate(locale, text)
}

export async function requestLocale(): Promise<string | undefined> {
  // Reading the request may query a database that has just timed out.
  if (!settings.translations && !settings.translate) return undefined
  // Whatever broke the operation may break this too, and English is better than an error page.
  const { locale }: Known = await requestContext().catch(() => ({}))
  return locale
}
