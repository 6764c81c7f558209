import type { Context } from 'react'
import type { Element } from '../../tree/elements.ts'
import type { HookSlot } from '../../tree/hooks.ts'
import { refuse, renderClient } from '../../tree/render-client.ts'
import { fingerprintOf, type Fingerprint } from './fingerprint.ts'
import { giveUp, numberOf, profileOf, save, type Profile, type Seen } from './profile.ts'

/** A spot in one request's page at which some client components are drawn. */
export interface Place {
  types: readonly unknown[]
  page: Page
  slot: HookSlot
  /** The value that a context has here. */
  read: (context: Context<unknown>) => unknown
  /** Equal for two places only if their components, and every context that those have read, are. */
  situation: string
}

/** What the places of one request share. */
interface Page {
  profile: Profile
  prints: Map<unknown, Fingerprint | string>
  /** The situations whose samples have been drawn again. */
  checked: Set<string>
}

// React parses a list of types anew for each request, and once however many cells refer to it.
const pages = new WeakMap<object, Page>()

export function placeOf(types: readonly unknown[], slot: HookSlot, read: Place['read']): Place {
  let page = pages.get(types)
  if (!page) pages.set(types, (page = { profile: profileOf(types), prints: new Map(), checked: new Set() }))
  const place = { types, page, slot, read, situation: '' }
  updateSituation(place)
  return place
}

export function updateSituation(place: Place): void {
  const { id, contexts } = place.page.profile
  place.situation = String(id)
  for (const seen of contexts) {
    const number = numberAt(place, seen)
    place.situation += typeof number === 'number' ? `,${number}` : ','
  }
}

/** Renders a client component here. If that succeeds, the situation from now on covers the contexts that it read. */
export function renderAt(place: Place, element: Element): ReturnType<typeof renderClient> {
  const { profile } = place.page
  const added: Seen[] = []
  const outcome = renderClient(element, place.slot, (context) => {
    const isIt = (seen: Seen) => seen.context === context
    let seen = profile.contexts.find(isIt) ?? added.find(isIt)
    if (!seen) added.push((seen = { context, values: new Map() }))
    const number = numberAt(place, seen)
    if (typeof number === 'string') refuse(`reads ${context.displayName ?? 'a context'}, which ${number}`)
    return place.read(context)
  })
  if ('shape' in outcome && added.length > 0) {
    profile.contexts.push(...added)
    save(profile)
    updateSituation(place)
  }
  return outcome
}

/** A component that writes to a context's value, as one that collects styles does, must run in each request. */
export function noteChangedContexts(place: Place): void {
  const { profile, prints } = place.page
  for (const seen of profile.contexts) {
    const value = place.read(seen.context)
    const [before, after] = [prints.get(value), fingerprintOf(value)]
    if (typeof before === 'object' && (typeof after === 'string' || after.data !== before.data))
      giveUp(seen, 'is written to while the page renders')
  }
}

function numberAt({ page, read }: Place, seen: Seen): number | string {
  if (seen.problem) return seen.problem
  const value = read(seen.context)
  let print = page.prints.get(value)
  if (print === undefined) page.prints.set(value, (print = fingerprintOf(value)))
  return numberOf(page.profile, seen, print)
}
