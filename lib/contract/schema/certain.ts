import type { Node } from './node.ts'

/**
 * Whether the schema is sure to take this value and give it back as it is. Most fields are a text, a number or
 * a choice with no more than bounds, and for those zod is asked only when this is not sure.
 */
export function isCertain(node: Node, value: unknown): boolean {
  if (!node.onlyBounds || node.wrapped || node.custom) return false
  if (value == null) return node.takesBlank && value === node.blank

  const { kind, min, max } = node
  if (kind === 'choice') return node.choices.includes(value)
  if (kind === 'boolean') return typeof value === 'boolean'
  // Zod counts code points, and one may take two units of length.
  if (kind === 'text') return typeof value === 'string' && isBetween(value.length, min && 2 * min - 1, max)
  return kind === 'number' && Number.isSafeInteger(value) && isBetween(value as number, min, max)
}

const isBetween = (value: number, min: number | undefined, max: number | undefined) =>
  (min === undefined || value >= min) && (max === undefined || value <= max)
