import { declaredName, drawnNames } from '../../form/drawn.ts'
import { DRAWN, isReacts, RESTORE } from '../../form/protocol.ts'

/** Where a form stands in the page's tree. React matches an action's answer to its form by this. */
const PLACE = '$ACTION_KEY'

/**
 * The input of a form from an older build, addressed to the same form in the page as it is now, to be shown
 * and not run. Undefined unless exactly one form there has a place for all that was typed.
 */
export function readdress(posted: FormData, html: string): FormData | undefined {
  const drawn = drawnNames(posted)
  const typed = [...posted]
    .map(([name, value]) => value && declaredName(name))
    .filter((name) => drawn.has(name))
  const fitting = formsIn(html).filter((form) => {
    const names = drawnNames(form)
    return form.has(DRAWN) && typed.every((name) => names.has(name))
  })
  const [form, other] =
    fitting.length > 1 ? fitting.filter((form) => form.get(PLACE) === posted.get(PLACE)) : fitting
  if (!form || other) return undefined

  const data = new FormData()
  for (const [name, value] of form) if (isReacts(name)) data.append(name, value)
  for (const [name, value] of posted) if (!isReacts(name)) data.append(name, value)
  data.set(RESTORE, 'outdated')
  return data
}

const ESCAPED: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>', '#x27': "'" }

/** The hidden inputs of each form. The HTML is React's, which writes them one way and escapes five signs. */
function formsIn(html: string): FormData[] {
  return Array.from(html.matchAll(/<form[ >].*?<\/form>/gs), ([form]) => {
    const data = new FormData()
    for (const [, name = '', value = ''] of form.matchAll(
      /<input type="hidden" name="([^"]*)"(?: value="([^"]*)")?/g,
    )) {
      data.append(
        name,
        value.replace(/&(#?\w+);/g, (entity, code: string) => ESCAPED[code] ?? entity),
      )
    }
    return data
  })
}
