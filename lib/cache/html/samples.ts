import type { Element } from '../../tree/elements.ts'
import { fromShape, type Shape } from '../../tree/from-shape.ts'
import { textBytes } from '../size.ts'
import { keep } from '../store.ts'
import { renderAt, situationAt, type Place } from './place.ts'
import { newId } from './profile.ts'

export interface Sample {
  input: Shape
  output: Shape
  called: Set<unknown>
}

export function addSamples({ situation }: Place, candidates: readonly Sample[]): void {
  const { key, samples, sampled } = situation
  for (const { input, output, called } of candidates) {
    const known = sampled.size
    for (const component of called) sampled.add(component)
    if (sampled.size === known) continue
    samples.push({ input: JSON.stringify(input), output: JSON.stringify(output) })
    const bytes = samples.reduce((sum, sample) => sum + 200 + textBytes(sample.input + sample.output), 400)
    keep(key, situation, bytes)
  }
}

/**
 * Nothing can watch a component read a module's variable, such as a date library's locale. So each request draws
 * the samples again before it uses any recording, and a component that draws something else is not recorded again.
 */
export function checkSamples(place: Place): void {
  const { profile, checked } = place.page
  if (checked.has(place.situation)) return
  checked.add(place.situation)

  const known = profile.impure.size
  for (const { input, output } of place.situation.samples) {
    const element = fromShape(JSON.parse(input) as Shape, place) as Element
    const outcome = renderAt(place, element)
    if (!('shape' in outcome) || JSON.stringify(outcome.shape) !== output) profile.impure.add(element.type)
  }
  if (profile.impure.size === known) return
  profile.id = newId()
  place.situation = situationAt(place)
}
