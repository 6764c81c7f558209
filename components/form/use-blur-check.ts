import { useRef, type Dispatch, type FocusEvent, type SetStateAction } from 'react'
import { pathOf, textsAt } from '../../lib/form/paths.ts'
import type { FormAction } from '../../lib/form/protocol.ts'
import type { Values } from '../../lib/form/view.ts'
import { collect } from './send.ts'
import type { State } from './state.ts'

/**
 * Shows a field's errors when it loses the focus. The server does the checking, so every rule applies and no
 * validator is shipped. It is asked only when the input has changed since its last answer.
 */
export function useBlurCheck(action: FormAction, values: Values, setState: Dispatch<SetStateAction<State>>) {
  const memory = useRef<{ left: Set<string>; asked?: string; answer?: Promise<Values | undefined> }>(null)

  async function onBlur({ target, relatedTarget, currentTarget: form }: FocusEvent<HTMLFormElement>) {
    const { name, type } = target as Element as HTMLInputElement
    const isField = name && target.matches('input, select, textarea') && type !== 'file'
    if (!isField || name === relatedTarget?.getAttribute('name')) return

    const mine = (memory.current ??= { left: new Set() })
    mine.left.add(pathOf(name, values))
    const data = collect(form, 'check')
    await released(form)
    if (memory.current !== mine || !form.isConnected) return

    const asked = JSON.stringify([...data])
    if (asked !== mine.asked) {
      // A check that fails says nothing; the submit will.
      const answer = action(null, data).then(
        ({ errors }) => errors,
        () => undefined,
      )
      Object.assign(mine, { asked, answer })
    }
    const errors = await mine.answer
    await released(form)
    if (!errors || !form.isConnected || memory.current !== mine || mine.asked !== asked) return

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
        ([path]) => !unchecked.includes(path) && (mine.left.has(path) || textsAt(state.errors, path)),
      )
      const standing = Object.entries(state.errors).filter(([path]) => unchecked.includes(path))
      return { ...state, errors: Object.fromEntries([...standing, ...shown]) }
    })
  }

  /** A submit outranks the checks under way. Its errors stand until the input differs from `form`'s now. */
  function supersede(form: HTMLFormElement) {
    memory.current = { left: new Set(), asked: JSON.stringify([...collect(form, 'check')]) }
  }

  return { onBlur, supersede }
}

/** An error that appears while the mouse is down moves the button from under it, and the click is lost. */
async function released(form: HTMLFormElement) {
  // `:scope` keeps jsdom from remembering the answer, which would delay the error in a test.
  const isPressed = () => form.isConnected && document.documentElement.matches(':scope:active')
  for (let waits = 0; waits < 20 && isPressed(); waits++) {
    await new Promise((resolve) => setTimeout(resolve, 50))
  }
}
