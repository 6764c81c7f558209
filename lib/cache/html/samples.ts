import type { Element } from '../../tree/elements.ts'
import { fromShape, type Shape } from '../../tree/from-shape.ts'
import { textBytes } from '../size.ts'
import { keep, recall } from '../store.ts'
import { renderAt, updateSituation, type Place } from './place.ts'
import { newId } from './profile.ts'

/** One use of each component, with what it drew. */
interface Samples {
  covered: Set<unknown>
  drawn: { input: string; output: string }[]
}

export interface Sample {
  input: Shape
  output: Shape
  called: Set<unknown>
}

export function addSamples({ situation }: Place, candidates: readonly Sample[]): void {
  const key = `samples/${situation}`
  const samples = recall<Samples>(key) ?? { covered: new Set(), drawn: [] }
  const { covered, drawn } = samples
  for (const { input, output, called } of candidates) {
    const known = covered.size
    for (const component of called) covered.add(component)
    if (covered.size === known) continue
    drawn.push({ input: JSON.stringify(input), output: JSON.stringify(output) })
    const bytes = drawn.reduce((sum, sample) => sum + 200 + textBytes(sample.input + sample.output), 0)
    keep(key, samples, bytes)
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
  for (const { input, output } of recall<Samples>(`samples/${place.situation}`)?.drawn ?? []) {
    const element = fromShape(JSON.parse(input) as Shape, place) as Element
    const outcome = renderAt(place, element)
    if (!('shape' in outcome) || JSON.stringify(outcome.shape) !== output) profile.impure.add(element.type)
  }
  if (profile.impure.size === known) return
  profile.id = newId()
  updateSituation(place)
}
