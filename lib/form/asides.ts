import { withChoices } from './choices.ts'
import { AT, SEARCH, SPARE, STEP } from './more-protocol.ts'
import { DEFAULT, ENTER, LIVE, RESTORE, ROW, type FormState } from './protocol.ts'
import { keepInput, pressRowButton, restoreInput } from './without-script.ts'

/** Runs the operation up to its validation, and gives its context. Undefined when it did not get there. */
export type Check = () => Promise<{ errors?: FormState['errors'] } | undefined>

/** Answers what a form asks without saving. For a real submit it gives undefined, and leaves `data` ready for it. */
export async function answerAside(data: FormData, check: Check): Promise<FormState | undefined> {
  tidy(data)
  if (data.has(RESTORE)) return withChoices(await restoreInput(data), data, check)
  if (data.get(LIVE) === 'choices') return withChoices({}, data, check)
  if (data.get(LIVE) === 'check') {
    const context = await check()
    return context ? { errors: context.errors } : {}
  }

  const step = data.has(AT) ? { step: Number(data.get(AT)) } : {}
  if (data.has(ROW)) return withChoices({ ...(await pressRowButton(data)), ...step }, data, check)
  if (!data.has(STEP)) return undefined
  const state = { ...step, ...(await takeStep(String(data.get(STEP)), check)) }
  return data.has(LIVE) ? state : forRedrawing(state, data, check)
}

/** Adds to a refusal what a browser without JavaScript needs to draw the form as it was. */
export const forRedrawing = async (state: FormState, data: FormData, check: Check) =>
  withChoices(await keepInput(state, data), data, check)

function tidy(data: FormData): void {
  for (const name of data.getAll(SPARE).slice(0, MAX_SPARES).map(String))
    if (!String(data.get(name)).trim()) data.delete(name)
  if (!data.has(ENTER)) return
  // Enter in a search box searches. Anywhere else it presses the form's own first button.
  const searched = [...data].find(([name, text]) => name.startsWith(SEARCH) && text !== '')
  const [name = '', value = ''] = searched
    ? [ROW, `focus ${searched[0].slice(SEARCH.length)}`]
    : String(data.get(DEFAULT) ?? '').split(/=(.*)/s)
  if (name) data.append(name, value)
}

const MAX_SPARES = 200

/** Goes to the step, unless one of the fields that the button lists is wrong. */
async function takeStep(button: string, check: Check): Promise<FormState> {
  const [to, ...names] = listIn(button)
  const { errors = {} } = (names.length > 0 && (await check())) || {}
  const isListed = (name: string) =>
    names.some((own) => `${name}.`.replaceAll('[', '.').startsWith(`${own}.`))
  const wrong = Object.entries(errors).filter(([name]) => isListed(name))
  return wrong.length > 0 ? { errors: Object.fromEntries(wrong) } : { step: Number(to) || 0, focus: STEP }
}

function listIn(json: string): unknown[] {
  try {
    return [JSON.parse(json)].flat().slice(0, 1000)
  } catch {
    return []
  }
}
