import { isBlank, isFile } from '../contract/input/scalar.ts'
import { echo } from './echo.ts'
import { changeRows, type RowIntent } from './paths.ts'
import { OVERSIZE, ROW, type FormState } from './protocol.ts'
import { TEXT } from './text.ts'
import { translator } from './wording.ts'

const MOST_FILES = 100

/** Without JavaScript the page is drawn anew, so the answer carries the input. A file cannot come back. */
export async function keepInput(state: FormState, data: FormData): Promise<FormState> {
  const errors = new Map(Object.entries(state.errors ?? {}))
  const lost = [...data].filter(([name, value]) => isFile(value) && !isBlank(value) && !errors.has(name))
  if (lost.length > 0) {
    const say = await translator()
    for (const [name] of lost.slice(0, MOST_FILES))
      if (!(name in Object.prototype)) errors.set(name, [say('must be chosen again')])
  }
  return { ...state, errors: Object.fromEntries(errors), values: echo(data) }
}

/** The files never arrived, so the operation does not run. See `oversizedUpload`. */
export async function refuseDroppedFiles(data: FormData): Promise<FormState> {
  const message = (await translator())(TEXT.tooLarge)
  return keepInput(
    {
      errors: Object.fromEntries(
        data
          .getAll(OVERSIZE)
          .slice(0, MOST_FILES)
          .map((name) => [name, [message]]),
      ),
    },
    data,
  )
}

/** Adds, removes or moves a row. It only rearranges the input, so no operation runs. */
export async function pressRowButton(data: FormData): Promise<FormState> {
  const state = await keepInput({}, data)
  const [, intent, list = '', key = 'new'] =
    /^(add|remove|up|down) (.+)\[(\d+)?\]$/.exec(String(data.get(ROW))) ?? []
  const { values = {} } = state
  if (!intent || !Object.hasOwn(values, list)) return state

  const { keys, focus } = changeRows(list, values[list] ?? [], intent as RowIntent, key)
  return { ...state, values: { ...values, [list]: keys }, focus }
}
