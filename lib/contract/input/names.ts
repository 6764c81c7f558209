import { OverLimit, type Limits } from '../limits.ts'
import { fieldPlaces, itemPlace, type Place } from '../schema/places.ts'

/** A field's key, a row's number, or `NEXT`. */
export type Step = string | number

/** Stands for a list's next free number, as in `tags[]`. */
export const NEXT = -1

const ZERO = 0x30
const DOT = 0x2e
const OPEN = 0x5b
const CLOSE = 0x5d

/**
 * Follows a name such as `tracks[0].name` through a contract, from the character at `from`. It writes the way
 * into `steps` and gives its length, or 0 for an undeclared name. It runs for every entry, so it allocates nothing.
 * The step after the last is `NEXT` where a union takes a list there as well as a value.
 */
export function readName(name: string, from: number, root: Place, limits: Limits, steps: Step[]): number {
  let place: Place | undefined = root
  let count = 0

  for (let at = from; at < name.length;) {
    const opener = name.charCodeAt(at)
    if (opener === DOT || opener === OPEN) at++
    else if (at > from) return 0
    const start = at

    let number = 0
    while (place.takesList && at < name.length) {
      const digit = name.charCodeAt(at) - ZERO
      if (digit < 0 || digit > 9) break
      number = number * 10 + digit
      at++
    }

    if (at > start) {
      if (number >= limits.rows) throw new OverLimit('rows', limits)
      place = itemPlace(place)
      steps[count++] = number
    } else if (place.takesList && opener === OPEN && at === name.length - 1 && name.endsWith(']')) {
      steps[count] = NEXT
      return count + 1
    } else {
      place = fieldAt(name, at, place)
      if (!place) return 0
      at += place.key.length
      steps[count++] = place.key
    }
    if (opener === OPEN && name.charCodeAt(at++) !== CLOSE) return 0
    if (count > limits.depth + 1) throw new OverLimit('depth', limits)
  }

  steps[count] = place.takesList ? NEXT : 0
  return place.takesValue ? count : place.takesList ? count + 1 : 0
}

function fieldAt(name: string, at: number, place: Place): Place | undefined {
  for (const field of fieldPlaces(place)) {
    const end = at + field.key.length
    const fits = end < name.length ? endsStep(name.charCodeAt(end)) : end === name.length
    if (fits && name.indexOf(field.key, at) === at) return field
  }
}

const endsStep = (code: number) => code === DOT || code === OPEN || code === CLOSE
