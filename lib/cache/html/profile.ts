import type { Context } from 'react'
import { identityOf } from '../key.ts'
import { textBytes } from '../size.ts'
import { keep, recall } from '../store.ts'
import type { Fingerprint } from './fingerprint.ts'

/** What is known of the client components that a cell draws. */
export interface Profile {
  key: string
  /** Part of the key of each situation, so a new one ends all its recordings. */
  id: number
  /** The contexts from above the cell that its recordings have read. */
  contexts: Seen[]
  /** Components that drew something else for the same props and contexts. */
  impure: Set<unknown>
}

/** The values that a context has had. */
export interface Seen {
  context: Context<unknown>
  values: Map<string, { number: number; functions: string }>
  /** Why nothing that reads it is recorded any more. */
  problem?: string
}

/** Enough for themes and locales. A context with more values is likely one visitor's own. */
export const MAX_VALUES = 16

export function profileOf(types: readonly unknown[]): Profile {
  const key = `profile/${types.map((type) => identityOf(Object(type))).join()}`
  return recall<Profile>(key) ?? save({ key, id: newId(), contexts: [], impure: new Set() })
}

export const newId = (): number => identityOf({})

export function save(profile: Profile): Profile {
  const texts = profile.contexts.flatMap(({ values }) => ['', ...values.keys()])
  const bytes = texts.reduce((sum, text) => sum + 400 + textBytes(text), 400)
  keep(profile.key, profile, bytes)
  return profile
}

/** A number for this value of the context, or else why HTML cannot be kept for it. */
export function numberOf(profile: Profile, seen: Seen, print: Fingerprint | string): number | string {
  if (seen.problem) return seen.problem
  if (typeof print === 'string') return `holds ${print}`
  const known = seen.values.get(print.data)
  if (known?.functions === print.functions) return known.number
  if (known) return giveUp(seen, 'holds a function that is new in each request')
  if (seen.values.size >= MAX_VALUES) return giveUp(seen, `has had over ${MAX_VALUES} values`)

  seen.values.set(print.data, { number: seen.values.size, functions: print.functions })
  save(profile)
  return seen.values.size - 1
}

export function giveUp(seen: Seen, problem: string): string {
  seen.values.clear()
  return (seen.problem = problem)
}
