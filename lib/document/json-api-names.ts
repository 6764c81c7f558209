import type { ObjectShape, Shape } from '../representer/shape.ts'

export interface Identity {
  type?: unknown
  id?: unknown
  /** Names a new resource, within one document. */
  lid?: unknown
}

/** What tells resources apart, if the resource has it. In a document that is read, each part may be anything. */
export function nameOf(identity: Identity, by: 'id' | 'lid' = identity.id == null ? 'lid' : 'id') {
  const { type, [by]: value } = identity
  const isName = typeof type === 'string' && (typeof value === 'string' || typeof value === 'number')
  return isName ? JSON.stringify([type, by, String(value)]) : undefined
}

/** A property's name in documents. */
export const keyOf = ({ properties }: ObjectShape, name: string | undefined) =>
  properties.find((property) => property.name === name)?.key

/** The segment that follows a type's name: the 7 of "/albums/7/publish". */
export function idAfterType(shape: Shape, segments: readonly string[]): string | undefined {
  const variants = shape.kind === 'choice' ? [...shape.variants.values()] : [shape]
  const types = variants.flatMap((each) => (each.kind === 'object' ? each.plural : []))
  return segments.findLast((_, index) => types.includes(segments[index - 1] ?? ''))
}

export function segmentsOf({ pathname }: URL): string[] {
  // Unlike `decodeURIComponent`, this does not throw for a stray "%".
  const decode = (segment: string) =>
    new URLSearchParams(`s=${segment.replace(/[+&]/g, encodeURIComponent)}`).get('s') ?? ''
  return pathname.split('/').filter(Boolean).map(decode)
}
