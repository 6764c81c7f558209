import { controlsOf } from './dom.ts'

/**
 * A new round mounts the controls anew, so the focus moves to the new one. This is the ref of an input that comes
 * before them, whose cleanup runs while they are still there.
 */
export const keepFocus = (input: HTMLInputElement) => () => {
  const { form } = input
  const focused = document.activeElement as HTMLInputElement
  const controls = controlsOf(form)
  // Counted from the end, since the buttons are there and the rows above them may change.
  const at = controls.indexOf(focused) - controls.length
  if (controls.includes(focused))
    queueMicrotask(() =>
      (document.getElementById(focused.id) ?? controlsOf(form).at(at))?.focus({ preventScroll: true }),
    )
}
