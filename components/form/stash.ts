import { declaredName, drawnNames } from '../../lib/form/drawn.ts'
import { DRAWN, SHOWN } from '../../lib/form/protocol.ts'
import { stashed } from './dom.ts'

/** Puts the input aside in this tab, before a reload or a trip to the login page. Passwords are left out. */
export function stash(form: HTMLFormElement): void {
  try {
    const data = new FormData(form)
    const drawn = drawnNames(data)
    const safe = [...data].filter(
      ([name]) => name === DRAWN || name === SHOWN || drawn.has(declaredName(name)),
    )
    sessionStorage.setItem(slot(form), JSON.stringify(safe))
    stashed.add(form)
  } catch {
    // Storage may be full or switched off.
  }
}

export function unstash(form: HTMLFormElement): string | null | undefined {
  try {
    const stored = sessionStorage.getItem(slot(form))
    sessionStorage.removeItem(slot(form))
    return stored
  } catch {
    return undefined
  }
}

/** The page, the form's first field, and which it is among forms like that. A new build may add others. */
function slot(form: HTMLFormElement): string {
  const firstOf = (each: HTMLFormElement) =>
    each.querySelector<HTMLInputElement>(`[name="${DRAWN}"]`)?.value.split(',')[0]
  const alike = [...document.forms].filter((each) => firstOf(each) === firstOf(form))
  return `cellway ${location.pathname} ${firstOf(form)} ${alike.indexOf(form)}`
}
