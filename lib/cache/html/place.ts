import type { Context } from 'react'
import type { Element } from '../../tree/elements.ts'
import type { HookSlot } from '../../tree/hooks.ts'
import { refuse, renderClient } from '../../tree/render-client.ts'
import { keep, recall } from '../store.ts'
import { fingerprintOf, type Fingerprint } from './fingerprint.ts'
import { giveUp, newId, numberOf, profileOf, save, type Profile, type Seen } from './profile.ts'

/** A spot in one request's page at which some client components are drawn. */
export interface Place {
  types: readonly unknown[]
  page: Page
  slot: HookSlot
  /** The value that a context has here. */
  read: (context: Context<unknown>) => unknown
  /** The same for two places only if their components, and every context that those have read, are. */
  situation: Situation
}

export interface Situation {
  key: string
  /** Starts the key of each recording, so that none outlives the samples that vouch for it. */
  id: number
  /** One use of each component, with what it drew, as JSON. */
  samples: { input: string; output: string }[]
  sampled: Set<unknown>
}

/** What the places of one request share. */
interface Page {
  profile: Profile
  prints: Map<unknown, Fingerprint | string>
  /** The situations whose samples have been drawn again. */
  checked: Set<Situation>
}

// React parses a list of types anew for each request, and once however many cells refer to it.
const pages = new WeakMap<object, Page>()

export function placeOf(types: readonly unknown[], slot: HookSlot, read: Place['read']): Place {
  let page = pages.get(types)
  if (!page) pages.set(types, (page = { profile: profileOf(types), prints: new Map(), checked: new Set() }))
  return { types, page, slot, read, situation: situationAt({ page, read }) }
}

export function situationAt(place: Pick<Place, 'page' | 'read'>): Situation {
  const { id, contexts } = place.page.profile
  let key = `situation/${id}`
  for (const seen of contexts) {
    const number = numberAt(place, seen)
    key += typeof number === 'number' ? `,${number}` : ','
  }
  let situation = recall<Situation>(key)
  if (!situation) keep(key, (situation = { key, id: newId(), samples: [], sampled: new Set() }), 400)
  return situation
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
    place.situation = situationAt(place)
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

function numberAt({ page, read }: Pick<Place, 'page' | 'read'>, seen: Seen): number | string {
  if (seen.problem) return seen.problem
  const value = read(seen.context)
  let print = page.prints.get(value)
  if (print === undefined) page.prints.set(value, (print = fingerprintOf(value)))
  return numberOf(page.profile, seen, print)
}
