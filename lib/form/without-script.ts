import { isBlank, isFile } from '../contract/input/scalar.ts'
import { echo } from './echo.ts'
import { changeRows, type RowIntent } from './paths.ts'
import { AGAIN, DROPPED, RESTORE, ROW, type FormState } from './protocol.ts'
import { TEXT } from './text.ts'
import { RELAY_TEXT, translator } from './wording.ts'

const MAX_FILES = 100

/** Without JavaScript the page is drawn anew, so the answer carries the input. A file cannot come back. */
export async function keepInput(state: FormState, data: FormData): Promise<FormState> {
  const errors = new Map(Object.entries(state.errors ?? {}))
  const hasFile = (value: FormDataEntryValue) => isFile(value) && !isBlank(value)
  const sent = [...data].filter(([name, value]) => hasFile(value) && !errors.has(name)).map(([name]) => name)
  const stillLost = data
    .getAll(AGAIN)
    .slice(0, MAX_FILES)
    .filter((name) => !data.getAll(String(name)).some(hasFile))
  const again = fileNames([...(state.again ?? []), ...sent, ...stillLost])
  if (again.length > 0) {
    const say = await translator()
    for (const name of again) if (!errors.has(name)) errors.set(name, [say(RELAY_TEXT.chooseAgain)])
  }
  return {
    ...state,
    errors: Object.fromEntries(errors),
    values: echo(data),
    ...(again.length > 0 && { again }),
  }
}

/** Shows input that comes from `formRelay`, and says why it was not saved. No operation runs. */
export async function restoreInput(data: FormData): Promise<FormState> {
  const say = await translator()
  const reason = data.get(RESTORE)
  const errors = new Map<string, string[]>()
  if (reason !== 'tooLarge')
    errors.set('', [say(reason === 'outdated' ? RELAY_TEXT.reopened : RELAY_TEXT.partial)])
  for (const name of fileNames(data.getAll(DROPPED)))
    errors.set(name, [say(reason === 'tooLarge' ? TEXT.tooLarge : RELAY_TEXT.chooseAgain)])
  return keepInput({ errors: Object.fromEntries(errors), again: fileNames(data.getAll(DROPPED)) }, data)
}

/** Adds, removes or moves a row, or only comes back to a field. It rearranges the input, and saves nothing. */
export async function pressRowButton(data: FormData): Promise<FormState> {
  const state = await keepInput({}, data)
  const button = String(data.get(ROW))
  if (button.startsWith('focus ')) return { ...state, focus: button.slice('focus '.length) }
  const [, intent, list = '', key = 'new'] = /^(add|remove|up|down) (.+)\[(\d+)?\]$/.exec(button) ?? []
  const { values = {} } = state
  if (!intent || !Object.hasOwn(values, list)) return state

  const { keys, focus } = changeRows(list, values[list] ?? [], intent as RowIntent, key)
  return { ...state, values: { ...values, [list]: keys }, focus }
}

/** The names come from the request, and become keys. */
const fileNames = (names: unknown[]) =>
  names
    .slice(0, MAX_FILES)
    .map(String)
    .filter((name) => name !== '__proto__')
