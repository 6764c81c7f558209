import { isElement, mapTree } from '../tree/elements.ts'
import type { Shape } from '../tree/from-shape.ts'
import type { Entry } from './entry.ts'

// Rounded up from what V8 takes for each, so that the heap stays under the limit.
const ENTRY_BYTES = 600
export const DERIVED_BYTES = 200
const ELEMENT_BYTES = 250
const VALUE_BYTES = 32
const CHARACTER_BYTES = 2

export const textBytes = (text: string): number => text.length * CHARACTER_BYTES

/** A template is counted for each entry that has it, since any of them may be the last. */
export function entryBytes(key: string, { sheet, alone, tags }: Entry): number {
  let bytes = ENTRY_BYTES
  mapTree([key, tags, sheet.template.text, sheet.values, sheet.parts, alone], (leaf) => {
    if (isElement(leaf)) bytes += ELEMENT_BYTES
    else bytes += VALUE_BYTES + (typeof leaf === 'string' ? textBytes(leaf) : 0)
    return leaf
  })
  return bytes
}

export function shapeBytes(shape: Shape | undefined): number {
  if (typeof shape === 'string') return VALUE_BYTES + textBytes(shape)
  if (typeof shape !== 'object' || shape === null) return VALUE_BYTES / 2
  return Object.values(shape).reduce((sum: number, inner) => sum + shapeBytes(inner), 2 * VALUE_BYTES)
}
