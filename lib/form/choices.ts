import { reportError } from '../context/report-error.ts'
import { OFFERS, type Offers } from '../contract/view/sources.ts'
import { CHOICES, SEARCH } from './more-protocol.ts'
import type { FormState } from './protocol.ts'
import type { Option } from './view.ts'

// Each costs a query, and the names come from the request.
const MAX_FIELDS = 200
const MAX_CHOSEN = 1000
const MAX_SEARCH_LENGTH = 200

/** Adds the choices that the form asks for. The operation's policies run first, and its contract gives them. */
export async function withChoices(
  state: FormState,
  data: FormData,
  check: () => Promise<object | undefined>,
): Promise<FormState> {
  const names = [...new Set(data.getAll(CHOICES).map(String))].slice(0, MAX_FIELDS)
  if (names.length === 0) return state
  const held = (name: string) => data.getAll(name).slice(0, MAX_CHOSEN).map(String)
  const choices = new Map<string, Option[]>()
  try {
    const contracts = Object.values((await check()) ?? {}).flatMap((value): Offers[] => value?.[OFFERS] ?? [])
    for (const name of names) {
      const search = (held(SEARCH + name)[0] ?? '').trim().slice(0, MAX_SEARCH_LENGTH)
      for (const offers of contracts) {
        const options = !choices.has(name) && (await offers(name, held, search))
        if (options) choices.set(name, options)
      }
    }
  } catch (error) {
    // The input in `state` must still get back to the visitor.
    reportError(error)
  }
  return { ...state, choices: Object.fromEntries(choices) }
}
