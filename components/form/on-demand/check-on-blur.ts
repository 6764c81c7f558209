import { pathOf, textsAt } from '../../../lib/form/paths.ts'
import type { Values } from '../../../lib/form/view.ts'
import type { FormScope } from '../context.ts'
import { fieldOf } from '../dom.ts'

/** What the checks since the last submit have learnt. */
export interface Checks {
  /** The paths of the fields that were left. */
  left?: Set<string>
  /** The input that was last asked about. A submit's errors stand until the input differs from its own. */
  asked?: FormData
  answer?: Promise<Values | undefined>
}

/**
 * Shows a field's errors when it loses the focus. The server does the checking, so every rule applies and no
 * validator is shipped. It is asked only when the input has changed since its last answer.
 */
export async function checkOnBlur(
  { target, relatedTarget }: { target: Element; relatedTarget: Element | null },
  name: string | undefined,
  data: FormData,
  { action, element, state: { values }, setState }: FormScope,
  mine: Checks,
  isLatest: () => boolean,
) {
  const form = element.current
  if (
    !form ||
    !name ||
    name === fieldOf(relatedTarget) ||
    !target.matches('input:not([type=file]), select, textarea')
  )
    return
  const left = (mine.left ??= new Set())
  left.add(pathOf(name, values))
  await released(form)
  if (!isLatest() || !form.isConnected) return

  if (JSON.stringify([...data]) !== JSON.stringify([...(mine.asked ?? [])])) {
    // A check that fails says nothing; the submit will.
    const answer = action(null, data).then(
      ({ errors }) => errors,
      () => undefined,
    )
    Object.assign(mine, { asked: data, answer })
  }
  const { asked } = mine
  const errors = await mine.answer
  await released(form)
  if (!errors || !form.isConnected || !isLatest() || mine.asked !== asked) return

  const found = Object.entries(errors).map(([name, texts]) => [pathOf(name, values), texts] as const)
  // A check carries no files, and what was said about the whole form stands until the next submit.
  const unchecked = [
    '',
    ...[...form.querySelectorAll('input')].flatMap((input) =>
      input.files ? pathOf(input.name, values) : [],
    ),
  ]
  setState((state) => {
    const shown = found.filter(
      ([path]) => !unchecked.includes(path) && (left.has(path) || textsAt(state.errors, path)),
    )
    const standing = Object.entries(state.errors).filter(([path]) => unchecked.includes(path))
    return { ...state, errors: Object.fromEntries([...standing, ...shown]) }
  })
}

/** An error that appears while the mouse is down moves the button from under it, and the click is lost. */
async function released(form: HTMLFormElement) {
  // `:scope` keeps jsdom from remembering the answer, which would delay the error in a test.
  const isPressed = () => form.isConnected && document.documentElement.matches(':scope:active')
  for (let waits = 0; waits < 20 && isPressed(); waits++) {
    await new Promise((resolve) => setTimeout(resolve, 50))
  }
}
