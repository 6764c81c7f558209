import { isPlainObject } from '../support/plain-object.ts'
import type { Props } from './elements.ts'
import type { Shapes } from './from-shape.ts'
import { isScalar } from './shape.ts'

const CONTROLS = new Set(['input', 'textarea', 'select'])
// These say whether React moves the tag into the head, by their handlers among other things.
const RESOURCES = new Set(['link', 'script'])

/** The props of a tag that show in its HTML. Gives undefined when one of them is more than data. */
export function attributesOf(tag: string, props: Props): Shapes | undefined {
  const attributes: Shapes = {}
  for (const name in props) {
    const value = props[name]
    if (value === undefined || value === null || name === 'children' || name === 'ref') continue
    if (typeof value === 'function' && /^on[A-Z]/.test(name) && !RESOURCES.has(tag)) continue
    const shape = isScalar(value) ? value : holdsObject(name) ? scalarsOf(value) : undefined
    if (shape === undefined) return undefined
    attributes[name] = shape
  }
  return CONTROLS.has(tag) ? uncontrolled(attributes) : attributes
}

export const holdsObject = (name: string): boolean => name === 'style' || name === 'dangerouslySetInnerHTML'

function scalarsOf(object: unknown): Shapes | undefined {
  if (!isPlainObject(object)) return undefined
  const scalars: Shapes = {}
  for (const name in object) {
    const value = object[name] ?? null
    if (!isScalar(value)) return undefined
    scalars[name] = value
  }
  return scalars
}

/** Gives the same HTML, without React's warning about a value that has no `onChange`. */
function uncontrolled({ value, checked, ...attributes }: Shapes): Shapes {
  if (value !== undefined) attributes.defaultValue = value
  if (checked !== undefined) attributes.defaultChecked = checked
  return attributes
}
